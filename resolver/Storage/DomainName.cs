using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The device's one domain name, empty until set. It is not the DNS search domain. Any thread may call any member.</summary>
public sealed class DomainName
{
    private const int MaxLength = 255;

    private readonly Store _store;

    internal DomainName(Store store) => _store = store;

    /// <summary>getdomainname. After a failure the name is empty.</summary>
    public Reason Get(out string name)
    {
        name = string.Empty;
        try
        {
            string? found = _store.Domain;
            Reason reason = found == null ? _store.FindDomain(out found) : Reason.None;
            name = found ?? name;
            return reason;
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    /// <summary>getdomainname into the first <paramref name="length"/> bytes: NUL-terminated if there is room, else cut.</summary>
    public Reason Get(byte[]? buffer, int length)
    {
        if (buffer == null || length > buffer.Length)
        {
            return Reason.BadBuffer;
        }

        if (length < 0)
        {
            return Reason.InvalidArgument;
        }

        Reason reason = Get(out string name);
        for (int i = 0; reason == Reason.None && i < length && i <= name.Length; i++)
        {
            buffer[i] = (byte)(i < name.Length ? name[i] : 0);
        }

        return reason;
    }

    /// <summary>setdomainname. Storing a name also mends a damaged one.</summary>
    /// <param name="name">At most 255 printable ASCII characters. An empty name clears it.</param>
    /// <param name="untilReboot">Keeps the name in RAM, in front of the stored one.</param>
    public Reason Set(string? name, bool untilReboot = false)
    {
        if (name == null)
        {
            return Reason.BadBuffer;
        }

        try
        {
            byte[]? bytes = Encode(name);
            return bytes == null ? Reason.BadDomainName : Set(name, bytes, untilReboot);
        }
        catch (OutOfMemoryException)
        {
            return Reason.OutOfMemory;
        }
    }

    internal static bool IsAllowed(int c) => c >= ' ' && c <= '~';

    /// <summary>Returns null for a bad name.</summary>
    private static byte[]? Encode(string name)
    {
        if (name.Length > MaxLength)
        {
            return null;
        }

        byte[] bytes = new byte[name.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            if (!IsAllowed(name[i]))
            {
                return null;
            }

            bytes[i] = (byte)name[i];
        }

        return bytes;
    }

    private Reason Set(string name, byte[] bytes, bool untilReboot)
    {
        lock (_store)
        {
            if (untilReboot)
            {
                _store.Domain = name;
                return Reason.None;
            }

            GivenEntry entry = new(hasNames: false) { Address = bytes, AddressLength = bytes.Length };
            Reason reason = _store.Run(new TableEdit(entry, replace: true), FlashFile.DomainA);
            if (reason == Reason.None)
            {
                _store.Domain = null;
            }

            return reason;
        }
    }
}
