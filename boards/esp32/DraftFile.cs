using System;
using System.IO;
using NanoResolver.Platform;

namespace NanoResolver.Esp32;

/// <summary>
/// Writes a user's file under another name, and puts it in place once it is whole.
/// nanoFramework cannot move one file over another, so the old one steps aside first.
/// </summary>
internal sealed class DraftFile : IByteSink
{
    private const string DraftSuffix = ".new";
    private const string AsideSuffix = ".old";

    private readonly string _path;
    private readonly FileStream _draft;
    private long _length;
    private bool _isInPlace;

    public DraftFile(string path)
    {
        Recover(path);
        _path = path;
        _draft = UserFile.Open(path + DraftSuffix, FileMode.Create);
    }

    /// <summary>Brings back a file that had stepped aside when the power or the memory failed, unless its successor is in place.</summary>
    public static void Recover(string path)
    {
        string aside = path + AsideSuffix;
        if (!File.Exists(aside))
        {
            return;
        }

        if (File.Exists(path))
        {
            File.Delete(aside);
        }
        else
        {
            File.Move(aside, path);
        }
    }

    public bool Write(byte[] buffer, int count)
    {
        _draft.Write(buffer, 0, count);
        _length += count;
        return true;
    }

    public bool Commit()
    {
        _draft.Close();
        if (!IsWhole())
        {
            return false;
        }

        if (File.Exists(_path))
        {
            File.Move(_path, _path + AsideSuffix);
        }

        File.Move(_path + DraftSuffix, _path);
        _isInPlace = true;
        return true;
    }

    public void Dispose()
    {
        try
        {
            _draft.Close();
        }
        catch (Exception)
        {
            // On full flash the last bytes of a draft that was given up fail here.
        }

        try
        {
            if (!_isInPlace)
            {
                File.Delete(_path + DraftSuffix);
            }

            Recover(_path);
        }
        catch (Exception)
        {
            // The next merge or export of this file tidies up.
        }
    }

    /// <summary>On full flash a write can fail in silence.</summary>
    private bool IsWhole()
    {
        using FileStream written = UserFile.Open(_path + DraftSuffix, FileMode.Open);
        return written.Length == _length;
    }
}
