namespace NanoResolver.Desktop;

/// <summary>Reads the small files that the desktop commands are given, and says plainly why it cannot.</summary>
internal static class UserFiles
{
    public const int TextLimit = 1024 * 1024;

    public static FileStream Open(string path)
    {
        try
        {
            return Directory.Exists(path)
                ? throw new IOException("It is a folder.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception exception) when (exception is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new FileNotFoundException("There is no such file.", path);
        }
    }

    /// <summary>Returns at most one byte over the limit, so that a caller can tell a file that is too long.</summary>
    public static byte[] ReadBytes(string path, int limit)
    {
        using FileStream file = Open(path);
        return ReadBytes(file, limit);
    }

    public static byte[] ReadBytes(Stream file, int limit)
    {
        byte[] bytes = new byte[limit + 1];
        return bytes[..file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
    }

    /// <summary>Reads UTF-8, or what a byte-order mark says.</summary>
    public static string ReadText(string path)
    {
        byte[] bytes = ReadBytes(path, TextLimit);
        using StreamReader reader = new(new MemoryStream(bytes));
        return bytes.Length <= TextLimit ? reader.ReadToEnd() : throw new IOException($"'{path}' is over 1 MB.");
    }
}
