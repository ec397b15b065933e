using NanoResolver.Hal;
using NanoResolver.Platform;

namespace NanoResolver.Desktop;

/// <summary>Gathers an export, and only then puts it in the place of a user's file, so that a failure leaves the file as it was.</summary>
internal sealed class ExportFile : IByteSink
{
    private const int MostLinks = 40;

    private readonly MemoryStream _content = new();
    private readonly string _target;

    /// <summary>What the path held, opened without emptying it.</summary>
    private readonly FileStream? _existing;

    /// <summary>Throws if the path cannot be written, or is one of the appliance's own files.</summary>
    public ExportFile(string path, string? flashFolder)
    {
        _target = FollowLinks(path);
        if (IsFileOf(flashFolder, _target))
        {
            throw new UnauthorizedAccessException("It is one of the appliance's own files.");
        }

        try
        {
            _existing = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (FileNotFoundException)
        {
            // Making the draft now tells at once whether the folder takes a new file.
            File.Delete(WriteDraft());
        }

        if (HasContent && IsStoredTable(_target))
        {
            _existing!.Dispose();
            throw new UnauthorizedAccessException("It holds a stored table.");
        }
    }

    /// <summary>False for a pipe, a device or an empty file, which have nothing to lose.</summary>
    private bool HasContent => _existing is { CanSeek: true, Length: > 0 };

    private ReadOnlySpan<byte> Content => _content.GetBuffer().AsSpan(0, (int)_content.Length);

    public bool Write(byte[] buffer, int count)
    {
        _content.Write(buffer, 0, count);
        return true;
    }

    public bool Commit()
    {
        try
        {
            if (_existing == null || HasContent)
            {
                Replace();
            }
            else
            {
                WriteInPlace(_existing);
            }

            return true;
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or UnauthorizedAccessException)
        {
            // The first is how .NET reports a file over the process's size limit.
            return false;
        }
    }

    public void Dispose() => _existing?.Dispose();

    /// <summary>Returns the path with no symbolic link in any part of it. The file need not exist.</summary>
    private static string FollowLinks(string path, int followed = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string folder = FollowLinks(parent, followed);
        string file = Path.Combine(folder, Path.GetFileName(full));
        if (new FileInfo(file).LinkTarget is not string link)
        {
            return file;
        }

        return followed < MostLinks ? FollowLinks(Path.Combine(folder, link), followed + 1) : throw new IOException("Its links form a loop.");
    }

    /// <summary>A file that is absent counts too: a new <c>hosts.a</c> or <c>hosts.new</c> would hide the table.</summary>
    private static bool IsFileOf(string? flashFolder, string target) =>
        flashFolder != null
        && Enum.GetValues<FlashFile>().Select(FileFlash.NameOf).Append(FileFlash.CacheName).Append("store.lock")
            .Any(name => FollowLinks(Path.Combine(flashFolder, name)).Equals(target, StringComparison.OrdinalIgnoreCase));

    /// <summary>Finds a table by its first bytes: one of another flash folder, or a hard link.</summary>
    private static bool IsStoredTable(string path)
    {
        try
        {
            return UserFiles.ReadBytes(path, 4).AsSpan().StartsWith("NRST"u8);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or FileNotFoundException)
        {
            return false;
        }
    }

    private void Replace()
    {
        string? draft = null;
        try
        {
            draft = WriteDraft();
            File.Move(draft, _target, overwrite: true);
        }
        catch (Exception error) when (_existing != null && (draft != null || error is UnauthorizedAccessException || IsReadOnlyFolder(error)))
        {
            // The file may be written but not replaced, like a container's /etc/hosts.
            WriteInPlace(_existing);
        }
        finally
        {
            if (draft != null)
            {
                File.Delete(draft);
            }
        }

        static bool IsReadOnlyFolder(Exception error) => error is IOException { HResult: 30 };
    }

    /// <summary>Returns the path of a new file beside the target, with the content so far and the target's permissions.</summary>
    private string WriteDraft()
    {
        string path = Path.Combine(Path.GetDirectoryName(_target)!, $".export-{Guid.NewGuid():N}");
        FileStream draft = new(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        try
        {
            using (draft)
            {
                if (_existing != null && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(_existing.SafeFileHandle));
                }

                draft.Write(Content);
                draft.Flush(flushToDisk: true);
            }

            return path;
        }
        catch
        {
            File.Delete(path);
            throw;
        }
    }

    /// <summary>Writes first what lies beyond the old end, so that lack of room shows before any old byte changes.</summary>
    private void WriteInPlace(FileStream file)
    {
        int overlap = HasContent ? (int)Math.Min(file.Length, Content.Length) : 0;
        long oldLength = HasContent ? file.Length : 0;
        try
        {
            if (overlap > 0)
            {
                file.Position = overlap;
            }

            file.Write(Content[overlap..]);
        }
        catch when (HasContent)
        {
            file.SetLength(oldLength);
            throw;
        }

        if (oldLength > 0)
        {
            file.Position = 0;
            file.Write(Content[..overlap]);
            file.SetLength(Content.Length);
            file.Flush(flushToDisk: true);
        }
    }
}
