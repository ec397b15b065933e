using System;

namespace NanoResolver;

/// <summary>One entry of an <see cref="AddressList"/>: what to make a socket with, and where to connect it. Valid until the list is freed.</summary>
public sealed class AddressInfo
{
    internal AddressList? List;

    internal AddressInfo()
    {
    }

    /// <summary>The address family.</summary>
    public Family Family => (Family)Pool.ByteOf(this, AddressPool.FamilyAt);

    /// <summary>The socket type.</summary>
    public SocketKind SocketKind => (SocketKind)Pool.ByteOf(this, AddressPool.KindAt);

    /// <summary>The IP protocol number.</summary>
    public int Protocol => Pool.ByteOf(this, AddressPool.ProtocolAt);

    /// <summary>The length of the address: 4 or 16.</summary>
    public int AddressLength => Family == Family.Inet ? 4 : 16;

    /// <summary>The port, or 0 if no service was given.</summary>
    public int Port => Pool.NumberOf(this, AddressPool.PortAt);

    /// <summary>The interface index of a link-local IPv6 address, else 0.</summary>
    public int ScopeId => Pool.NumberOf(this, AddressPool.ZoneAt);

    /// <summary>The canonical name: on the first entry only, and only with <see cref="AddrInfoFlags.CanonName"/>.</summary>
    public string? CanonicalName => Pool.Find(0, List) == this ? List!.CanonicalName : null;

    /// <summary>The entry to try next, or null.</summary>
    public AddressInfo? Next => Pool.Find(Pool.IndexOf(this) + 1, List);

    private AddressPool Pool => List?.Pool ?? throw new InvalidOperationException("The list was freed.");

    /// <summary>Copies the address, in network byte order, without allocating.</summary>
    public void CopyAddress(byte[] buffer, int offset) => Array.Copy(Pool.Rows, Pool.RowOf(this), buffer, offset, AddressLength);

    /// <summary>Returns the address as a new array, in network byte order.</summary>
    public byte[] GetAddress() => Bytes.Slice(Pool.Rows, Pool.RowOf(this), AddressLength);
}
