using System;
using NanoResolver.Platform;
using static NanoResolver.StoreFormat;

namespace NanoResolver;

/// <summary>The look-ups in an open table. Only a zone, a host alias and the domain name, which are strings, make garbage.</summary>
internal sealed class TableSearch : TableReader
{
    private readonly EntryReader _asked = new();

    internal Reason FindName(Answer answer, int slots, INetwork network)
    {
        PageReader index = Index;
        EntryReader asked = Ask(answer);
        int hash = asked.HashName() & ~IPv6Bit;
        Reason reason = Reason.NameNotFound;
        int first = int.MaxValue;
        try
        {
            for (int slot = Slots.IPv4, key = -1; slot <= Slots.IPv6; slot++, hash |= IPv6Bit)
            {
                // One entry of an unwanted family shows that the name exists, and one too many that the answer is cut.
                bool wanted = (slots & slot) != 0;
                key = wanted || reason == Reason.NameNotFound ? index.Find(hash, key) : index.Count;
                for (int position, last = -1; (answer.LeftOut & slot) == 0 && (position = index.PositionAt(key, hash)) >= 0; key++, last = position)
                {
                    if (position != last && MoveTo(position) && AddressLength == 4 == (slot == Slots.IPv4) && Contains(asked))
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
            Array.Copy(asked.Name, answer.Data, asked.NameLength);
            answer.Reset(asked.NameLength);
            throw;
        }
    }

    internal Reason FindAddress(byte[] address, Answer answer)
    {
        EntryReader asked = _asked;
        asked.Address = address;
        asked.AddressLength = address.Length;
        return Seek(asked) ? Fill(answer) : Reason.NameNotFound;
    }

    internal string? FindAlias(Answer answer)
    {
        EntryReader asked = Ask(answer);
        asked.UseAsAlias(asked.Name);
        return Seek(asked) && NextName() ? ReadName() : null;
    }

    internal Reason Next(HostsCursor cursor, long changes, Answer answer, INetwork network)
    {
        int position = cursor.Position;
        if (cursor.Changes != changes)
        {
            position = 0;
            for (int skip = cursor.Count; skip > 0 && MoveTo(position); skip--)
            {
                position = FindEnd();
            }
        }

        if (!MoveTo(position))
        {
            return Reason.NameNotFound;
        }

        AddAddress(answer, network);
        Fill(answer);
        cursor.Position = FindEnd();
        cursor.Changes = changes;
        cursor.Count++;
        return Reason.None;
    }

    /// <summary>Copies the name that the answer holds.</summary>
    private EntryReader Ask(Answer answer)
    {
        EntryReader asked = _asked;
        Array.Copy(answer.Data, asked.Name, asked.NameLength = answer.NameBytes);
        return asked;
    }

    /// <summary>Moves to the first entry that has the asked address.</summary>
    private bool Seek(EntryReader asked)
    {
        int hash = asked.HashAddress();
        for (int key = Index.Find(hash), position; (position = Index.PositionAt(key, hash)) >= 0 && MoveTo(position); key++)
        {
            // The zone plays no part in a reverse look-up.
            if (AddressLength > 16 && Address[16] == '%')
            {
                AddressLength = 16;
            }

            if (HasAddress(asked))
            {
                return true;
            }
        }

        return false;
    }

    private bool Contains(EntryReader name)
    {
        while (NextName())
        {
            if (HasName(name))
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
