using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>The addresses of an answer, in the order to try. Equally good ones stay as their source gave them.</summary>
internal sealed class AddressOrder
{
    internal int Count;

    // A key is an address's rank, then its family, then its index in the answer. So sorting the keys orders the addresses.
    private const int RankShift = 8;
    private const int IPv6Bit = 0x80;
    private const int IndexMask = 0x7F;

    private readonly ushort[] _keys;
    private Answer _answer;

    internal AddressOrder(Answer answer)
    {
        _answer = answer;
        _keys = new ushort[answer.Capacity * 2];
    }

    /// <summary>Orders an answer's addresses, and leaves the answer as it is.</summary>
    internal void Arrange(Answer answer, AddrInfoFlags flags, INetwork network)
    {
        _answer = answer;
        if (answer.IPv4Count + answer.IPv6Count == 1)
        {
            _keys[0] = (ushort)(answer.IPv6Count == 1 ? IPv6Bit : 0);
            Count = 1;
            return;
        }

        NetworkState state = network.Facts.State;
        Count = 0;
        for (int i = 0; i < answer.IPv6Count; i++)
        {
            Insert(Reach.OfIPv6(answer.Data, answer.AddressAt(Slots.IPv6, i), state), IPv6Bit | i);
        }

        AddrInfoFlags mapping = flags & (AddrInfoFlags.V4Mapped | AddrInfoFlags.All);
        if (mapping == AddrInfoFlags.V4Mapped && Count > 0)
        {
            return;
        }

        for (int i = 0; i < answer.IPv4Count; i++)
        {
            Insert(mapping != 0 ? Rank.Last : Reach.OfIPv4(answer.Data, answer.AddressAt(Slots.IPv4, i), state), i);
        }
    }

    /// <summary>Drops the worst address of the family that has more, so that one family cannot crowd out the other.</summary>
    internal void DropOne()
    {
        bool bestIsIPv6 = IsIPv6(0);
        int likeBest = 0;
        for (int i = 0; i < Count; i++)
        {
            likeBest += IsIPv6(i) == bestIsIPv6 ? 1 : 0;
        }

        bool dropsIPv6 = likeBest > Count - likeBest ? bestIsIPv6 : !bestIsIPv6;
        int place = Count - 1;
        while (IsIPv6(place) != dropsIPv6)
        {
            place--;
        }

        Count--;
        Array.Copy(_keys, place + 1, _keys, place, Count - place);
    }

    internal bool IsIPv6(int place) => (_keys[place] & IPv6Bit) != 0;

    /// <summary>Copies the 4 or 16 bytes of an address.</summary>
    internal void CopyAddress(int place, byte[] buffer, int offset) =>
        Array.Copy(_answer.Data, AddressAt(place), buffer, offset, IsIPv6(place) ? 16 : 4);

    /// <summary>Only a link-local IPv6 address has a zone: the caller's scope, or else the one that its source gave.</summary>
    internal int ZoneOf(int place, int scope)
    {
        if (!IsIPv6(place) || !Reach.IsLinkLocal(_answer.Data, AddressAt(place)))
        {
            return 0;
        }

        return scope != 0 ? scope : Bytes.Read16(_answer.Data, AddressAt(place) + 16);
    }

    private int AddressAt(int place)
    {
        int key = _keys[place];
        return _answer.AddressAt((key & IPv6Bit) != 0 ? Slots.IPv6 : Slots.IPv4, key & IndexMask);
    }

    private void Insert(Rank rank, int familyAndIndex)
    {
        int key = (int)rank << RankShift | familyAndIndex;
        int place = Count;
        for (; place > 0 && _keys[place - 1] > key; place--)
        {
            _keys[place] = _keys[place - 1];
        }

        _keys[place] = (ushort)key;
        Count++;
    }
}
