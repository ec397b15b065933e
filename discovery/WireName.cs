using System;

namespace NanoResolver.Discovery;

/// <summary>Names whose labels may hold any byte, as DNS-SD's do. Each is an array of exactly its uncompressed wire form.</summary>
internal static class WireName
{
    /// <summary>In place of a name's dots: it ends with one, so the search list does not apply.</summary>
    internal const int Complete = -1;

    /// <summary>
    /// Reads a name in zone-file form (RFC 1035 section 5.1). Spaces and characters beyond ASCII may stand unescaped
    /// before a label that starts with an underscore, which is where an instance name is. They become UTF-8.
    /// </summary>
    /// <param name="text">The name.</param>
    /// <param name="name">The wire form, or null after a failure.</param>
    /// <param name="dots">The dots between labels, or <see cref="Complete"/>.</param>
    internal static Reason Parse(string? text, out byte[]? name, out int dots)
    {
        name = null;
        dots = 0;
        if (text == null || text.Length == 0 || text == ".")
        {
            return Reason.EmptyName;
        }

        if (text.Length > DnsName.MaxBytes * 4)
        {
            return Reason.NameTooLong;
        }

        char[] chars = text.ToCharArray();
        int freeUntil = chars.Length - 2;
        while (freeUntil > 0 && (chars[freeUntil] != '.' || chars[freeUntil + 1] != '_'))
        {
            freeUntil--;
        }

        // The length is checked after each character, which is at most four bytes.
        byte[] bytes = new byte[DnsName.MaxBytes + 4];
        int labelAt = 0;
        int at = 1;
        for (int i = 0; i < chars.Length; i++)
        {
            if (chars[i] == '.')
            {
                if (bytes[labelAt] == 0)
                {
                    return Reason.EmptyLabel;
                }

                labelAt = at++;
                dots++;
                continue;
            }

            at = WriteCharacter(chars, ref i, i < freeUntil, bytes, at);
            if (at < 0)
            {
                return (Reason)(-at);
            }

            if (at >= DnsName.MaxBytes || at - labelAt - 1 > DnsName.MaxLabel)
            {
                return at >= DnsName.MaxBytes ? Reason.NameTooLong : Reason.LabelTooLong;
            }

            bytes[labelAt] = (byte)(at - labelAt - 1);
        }

        dots = bytes[labelAt] == 0 ? Complete : dots;
        name = Bytes.Slice(bytes, 0, dots == Complete ? at : at + 1);
        return Reason.None;
    }

    /// <summary>Returns a name completed with a domain, or null if that is too long or may not be sent.</summary>
    internal static byte[]? Join(byte[] name, byte[] domain)
    {
        int length = name.Length - 1 + domain.Length;
        if (length > DnsName.MaxBytes || IsNeverSent(domain))
        {
            return null;
        }

        byte[] joined = new byte[length];
        Array.Copy(name, joined, name.Length);
        Array.Copy(domain, 0, joined, name.Length - 1, domain.Length);
        return joined;
    }

    internal static bool AreEqual(byte[] a, byte[] b) => a.Length == b.Length && DnsName.AreEqual(a, 0, b, 0, a.Length);

    internal static bool IsLocal(byte[] name) => SpecialNames.Classify(name, 0, out _) == NameKind.Multicast;

    internal static bool IsNeverSent(byte[] name) => SpecialNames.IsNeverSent(name, 0);

    /// <summary>Returns how many bytes follow a character's first in UTF-8.</summary>
    internal static int TrailingBytes(int character) => character switch
    {
        < 0x80 => 0,
        < 0x800 => 1,
        < 0x10000 => 2,
        _ => 3,
    };

    /// <summary>Writes the character or escape at <paramref name="i"/>, and moves to its last. Returns the new end, or the negated reason.</summary>
    private static int WriteCharacter(char[] chars, ref int i, bool isFree, byte[] bytes, int at)
    {
        int c = chars[i];
        if (c == '\\')
        {
            isFree = true;
            c = ++i < chars.Length ? chars[i] : 0;
            if (c >= '0' && c <= '9')
            {
                c = i + 3 > chars.Length ? -1 : AddressText.ParseNumber(new string(chars, i, 3), 0, 3);
                i += 2;
                bytes[at] = (byte)c;
                return c < 0 || c > byte.MaxValue ? -(int)Reason.BadCharacter : at + 1;
            }
        }

        if (c < ' ' || c == 0x7F || !isFree && (c == ' ' || c > 0x7F))
        {
            return -(int)(c > 0x7F ? Reason.NonAsciiName : Reason.BadCharacter);
        }

        if ((c & 0xF800) == 0xD800)
        {
            if (c >= 0xDC00 || ++i == chars.Length || (chars[i] & 0xFC00) != 0xDC00)
            {
                return -(int)Reason.BadCharacter;
            }

            c = 0x10000 + ((c & 0x3FF) << 10 | chars[i] & 0x3FF);
        }

        // UTF-8: the first byte has as many high bits set as the character has bytes.
        int more = TrailingBytes(c);
        bytes[at++] = (byte)(more == 0 ? c : 0xFF80 >> more | c >> more * 6);
        while (--more >= 0)
        {
            bytes[at++] = (byte)(0x80 | c >> more * 6 & 0x3F);
        }

        return at;
    }
}
