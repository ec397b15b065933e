using System;
using System.Threading;

namespace NanoResolver;

/// <summary>
/// A hostent: a host's names and its addresses of one family. The next look-up into it overwrites it.
/// </summary>
/// <remarks>
/// One that the resolver returned belongs to the calling thread. Reading it on another thread, or after
/// <see cref="Resolver.ReleaseTask"/>, throws <see cref="InvalidOperationException"/>.
/// </remarks>
public sealed class HostEntry
{
    internal readonly Answer Answer;

    /// <summary>Null if the app made this entry. Else its thread, or the pool while it has none.</summary>
    internal object? Owner;

    internal Reason LastReason;
    internal bool IsBusy;

    /// <summary>Creates an entry for the reentrant calls.</summary>
    /// <param name="maxAddresses">1 to 128.</param>
    /// <param name="nameBytes">Room for all names, 256 to 4096. Each takes its length plus two.</param>
    public HostEntry(int maxAddresses = ResolverOptions.DefaultAddresses, int nameBytes = ResolverOptions.DefaultNameBytes)
    {
        new ResolverOptions { MaxAddresses = maxAddresses, NameBytes = nameBytes }.Require();
        Answer = new Answer(maxAddresses, nameBytes, Answer.IPv6Stride);
    }

    /// <summary>The official name, as a new string. Empty after a failed look-up.</summary>
    public string Name => Owned.NameBytes == 0 ? string.Empty : DnsName.ToText(Answer.Data, Answer.OfficialAt);

    /// <summary>The number of aliases: the asked name and each CNAME on the way, or a table entry's other names.</summary>
    public int AliasCount
    {
        get
        {
            int count = 0;
            while (AliasAt(count) >= 0)
            {
                count++;
            }

            return count;
        }
    }

    /// <summary>The address type.</summary>
    public Family Family => Slot == Slots.IPv4 ? Family.Inet : Family.Inet6;

    /// <summary>The length of each address: 4 or 16.</summary>
    public int AddressLength => Slot == Slots.IPv4 ? 4 : 16;

    /// <summary>The number of addresses.</summary>
    public int AddressCount => Answer.Count(Slot);

    /// <summary>Whether an address or an alias did not fit and was left out.</summary>
    public bool Truncated => Owned.LeftOut != 0;

    /// <summary>Where the answer came from.</summary>
    public AnswerSource Source => Owned.Source;

    private int Slot => Owned.IPv6Count == 0 ? Slots.IPv4 : Slots.IPv6;

    private Answer Owned => Owner == null || Owner == Thread.CurrentThread
        ? Answer
        : throw new InvalidOperationException("The hostent is not this thread's.");

    /// <summary>Returns an alias as a new string.</summary>
    public string GetAlias(int index)
    {
        int at = AliasAt(index);
        return at < 0 ? throw new ArgumentOutOfRangeException(nameof(index)) : DnsName.ToText(Answer.Data, at);
    }

    /// <summary>Copies an address, in network byte order, without allocating.</summary>
    public void CopyAddress(int index, byte[] buffer, int offset)
    {
        int slot = Slot;
        if ((uint)index >= (uint)Answer.Count(slot))
        {
            throw new ArgumentOutOfRangeException(nameof(index));
        }

        Array.Copy(Answer.Data, Answer.AddressAt(slot, index), buffer, offset, AddressLength);
    }

    /// <summary>Returns an address as a new array, in network byte order.</summary>
    public byte[] GetAddress(int index)
    {
        byte[] address = new byte[AddressLength];
        CopyAddress(index, address, 0);
        return address;
    }

    private int AliasAt(int index)
    {
        Answer answer = Owned;
        for (int at = 0; at < answer.NameBytes; at += DnsName.Length(answer.Data, at))
        {
            if (at != answer.OfficialAt && index-- == 0)
            {
                return at;
            }
        }

        return -1;
    }
}
