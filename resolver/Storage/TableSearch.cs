using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>The look-ups in an open table. Only a zone, a host alias and the domain name, which are strings, make garbage.</summary>
internal sealed class TableSearch : TableReader
{
    private readonly byte[] _asked = new byte[DnsName.MaxBytes];

    internal Reason FindName(Answer answer, int slots, INetwork network)
    {
        int length = answer.NameBytes;
        int hash = StoreFormat.HashName(answer.Data, length);
        Reason reason = Reason.NameNotFound;
        int first = int.MaxValue;
        Array.Copy(answer.Data, _asked, length);
        try
        {
            for (int slot = Slots.IPv4, key = -1; slot <= Slots.IPv6; slot++, hash |= IPv6Bit)
            {
                // One entry of an unwanted family shows that the name exists, and one too many that the answer is cut.
                bool wanted = (slots & slot) != 0;
                key = wanted || reason == Reason.NameNotFound ? Index.Find(hash, key) : Index.Count;
                for (int position, last = -1; (answer.LeftOut & slot) == 0 && (position = Index.PositionAt(key, hash)) >= 0; key++, last = position)
                {
                    if (position != last && MoveTo(position) && AddressLength == 4 == (slot == Slots.IPv4) && HasName(length))
                    {
                        reason = Reason.NoData;
                        if (!wanted)
                        {
                            break;
                        }

                        first = position < first ? position : first;
                        AddAddress(answer, network);
                    }
                }
            }

            return MoveTo(first) ? Fill(answer) : reason;
        }
        catch
        {
            // The caller goes on to other sources with the same question.
            Array.Copy(_asked, answer.Data, length);
            answer.Reset(length);
            throw;
        }
    }

    internal Reason FindAddress(byte[] address, Answer answer) => MoveTo(address, address.Length) ? Fill(answer) : Reason.NameNotFound;

    internal string? FindAlias(Answer answer)
    {
        LowerCase(answer.Data, answer.NameBytes, _asked);
        return MoveTo(_asked, answer.NameBytes) && NextName() && NextSafeName() ? DnsName.ToText(Name, 0) : null;
    }

    internal Reason Walk(HostsCursor cursor, long changes, Answer answer, INetwork network)
    {
        bool unchanged = cursor.Changes == changes;
        bool found = MoveTo(unchanged ? cursor.Position : 0);
        for (int skip = unchanged ? 0 : cursor.Walked; found && skip > 0; skip--)
        {
            found = MoveNext();
        }

        if (!found)
        {
            return Reason.EndOfTable;
        }

        AddAddress(answer, network);
        Fill(answer);
        cursor.Position = FindEnd();
        cursor.Changes = changes;
        cursor.Walked++;
        return Reason.None;
    }

    private bool MoveTo(byte[] address, int length)
    {
        int hash = StoreFormat.HashAddress(address, length);
        for (int key = Index.Find(hash), position; (position = Index.PositionAt(key, hash)) >= 0 && MoveTo(position); key++)
        {
            // The zone plays no part in a reverse look-up.
            AddressLength = AddressLength > 16 && Address[16] == '%' ? 16 : AddressLength;
            if (HasAddress(address, length))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasName(int length)
    {
        while (NextName())
        {
            if (HasName(_asked, length))
            {
                return true;
            }
        }

        return false;
    }

    private void AddAddress(Answer answer, INetwork network) => answer.AddAddress(
        AddressLength == 4 ? Slots.IPv4 : Slots.IPv6, Address, 0, AddressLength > 16 ? network.FindInterface(AddressTail(17)) : 0);

    private Reason Fill(Answer answer)
    {
        answer.NameBytes = answer.OfficialAt = 0;
        while ((answer.LeftOut & Answer.NamesLeftOut) == 0 && NextSafeName())
        {
            answer.AddName(Name, 0);
        }

        return Reason.None;
    }
}
