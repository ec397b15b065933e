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
        string? found = _store.Domain;
        Reason reason = found == null ? _store.Ask(FlashFile.DomainA, null, null, 0, null, out found) : Reason.None;
        name = found ?? string.Empty;
        return reason;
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

        byte[] bytes = new byte[name.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            char c = name[i];
            if (i == MaxLength || c < ' ' || c > '~')
            {
                return Reason.BadDomainName;
            }

            bytes[i] = (byte)c;
        }

        EntryReader entry = new() { Address = bytes, AddressLength = bytes.Length };
        lock (_store.EditLock)
        {
            Reason reason = untilReboot ? Reason.None : new TableEdit(EditKind.Replace, entry).Run(_store, FlashFile.DomainA);
            if (reason == Reason.None)
            {
                _store.Domain = untilReboot ? name : null;
            }

            return reason;
        }
    }
}
