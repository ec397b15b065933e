namespace NanoResolver.Esp32;

/// <summary>
/// Which files the console may read and write. The same drive holds the Wi-Fi credentials, the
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
}
