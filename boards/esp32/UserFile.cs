using System;
using System.IO;

namespace NanoResolver.Esp32;

/// <summary>
/// Which files the console may read and write, and how. The same drive holds the Wi-Fi credentials, the
/// configuration and the hosts table, which a merge must not show and an export must not overwrite.
/// </summary>
internal static class UserFile
{
    private const string Extension = ".txt";
    private const int MaxLength = 64;

    public static bool IsAllowed(string name)
    {
        int stem = name.Length - Extension.Length;
        if (stem < 1 || name.Length > MaxLength || name.Substring(stem) != Extension)
        {
            return false;
        }

        foreach (char letter in name.ToCharArray())
        {
            if (letter is not (>= 'a' and <= 'z' or >= 'A' and <= 'Z' or >= '0' and <= '9' or '-' or '_' or '.'))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Opens a file that the caller must close. Nothing is left to the finalizer thread, which would take 400 bytes for good.</summary>
    public static FileStream Open(string path, FileMode mode)
    {
        if (mode == FileMode.Open)
        {
            // It throws if there is no such file, before there is a stream to finalize.
            File.GetAttributes(path);
        }

        FileStream stream = new(path, mode, mode == FileMode.Open ? FileAccess.Read : FileAccess.Write);
#pragma warning disable CA1816 // nanoFramework's Dispose does not do it.
        GC.SuppressFinalize(stream);
#pragma warning restore CA1816
        return stream;
    }
}
