using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The device's one domain name, empty until set. It is not the DNS search domain. Any thread may call any member.</summary>
public sealed class DomainName
{
    private const int MaxLength = 255;

    private readonly Store _store;
    private string? _inRam;

    internal DomainName(Store store) => _store = store;

    /// <summary>getdomainname. After a failure the name is empty.</summary>
    public Reason Get(out string name)
    {
        string? found = _inRam;
        Reason reason = found == null ? _store.FindDomain(out found) : Reason.None;
        name = found ?? string.Empty;
        return reason;
    }

    /// <summary>getdomainname into the first <paramref name="length"/> bytes: NUL-terminated if there is room, else cut.</summary>
    public Reason Get(byte[]? buffer, int length)
    {
        if (buffer == null || length < 0 || length > buffer.Length)
        {
            return buffer != null && length < 0 ? Reason.InvalidArgument : Reason.BadBuffer;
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
        if (name == null || name.Length > MaxLength)
        {
            return name == null ? Reason.BadBuffer : Reason.BadDomainName;
        }

        GivenEntry entry = new() { Address = new byte[name.Length], AddressLength = name.Length };
        for (int i = 0; i < entry.AddressLength; i++)
        {
            char c = name[i];
            if (c < ' ' || c > '~')
            {
                return Reason.BadDomainName;
            }

            entry.Address[i] = (byte)c;
        }

        lock (_store)
        {
            Reason reason = untilReboot ? Reason.None : new TableMerge(entry, null, true).Run(_store, FlashFile.DomainA);
            if (reason == Reason.None)
            {
                _inRam = untilReboot ? name : null;
            }

            return reason;
        }
    }
}
