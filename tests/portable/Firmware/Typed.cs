using System.Text;

namespace NanoResolver.Tests;

/// <summary>Text as different editors save it.</summary>
internal static class Typed
{
    public static byte[] Utf8(string text) => text.Length == 0 ? new byte[0] : Encoding.UTF8.GetBytes(text);

    public static byte[] Utf16(string text, bool bigEndian)
    {
        char[] chars = text.ToCharArray();
        byte[] bytes = new byte[chars.Length * 2];
        for (int i = 0; i < chars.Length; i++)
        {
            bytes[2 * i + (bigEndian ? 1 : 0)] = (byte)chars[i];
            bytes[2 * i + (bigEndian ? 0 : 1)] = (byte)(chars[i] >> 8);
        }

        return bytes;
    }

    /// <summary>Lets a test write JSON with single quotes.</summary>
    public static string Json(string text)
    {
        char[] chars = text.ToCharArray();
        for (int i = 0; i < chars.Length; i++)
        {
            chars[i] = chars[i] == '\'' ? '"' : chars[i] == '`' ? '\'' : chars[i];
        }

        return chars.Length == 0 ? "" : new string(chars);
    }
}
