using System;

namespace NanoResolver;

/// <summary>Reads a stored table as it will be after an edit of some of its entries.</summary>
internal sealed class EditedReader : TableReader
{
    /// <summary>What the entries read so far show: that the target exists, and that the edit changes something.</summary>
    internal bool Found, Differs;

    private readonly TableEdit _edit;
    private int _changedAt = -1;

    /// <summary>One bit of hash for each address whose entry was altered, and so may now equal another.</summary>
    private long _altered;

    internal EditedReader(TableEdit edit) => _edit = edit;

    internal override bool MayRepeat() => (_altered >> HashAddress() & 1) != 0;

    internal override bool MoveTo(int position)
    {
        for (; base.MoveTo(position); position = FindEnd())
        {
            if (_edit.Kind == EditKind.RemoveName ? NextName() : Edit(_edit))
            {
                Rewind();
                return true;
            }
        }

        return false;
    }

    internal override void Rewind()
    {
        base.Rewind();
        _edit.Entries.Rewind();
    }

    internal override bool NextName()
    {
        EntryReader given = _edit.Entries;
        if (Position == _changedAt)
        {
            bool more = given.NextName();
            Array.Copy(given.Name, Name, NameLength = given.NameLength);
            return more;
        }

        while (base.NextName())
        {
            if (_edit.Kind != EditKind.RemoveName || !HasName(given))
            {
                return true;
            }

            Found = Differs = true;
            _altered |= 1L << HashAddress();
        }

        return false;
    }

    /// <summary>Edits the entry if it has the given address. Returns false if it goes.</summary>
    private bool Edit(TableEdit edit)
    {
        if (!HasAddress(edit.Entries))
        {
            return true;
        }

        Found = true;
        if (edit.NewAddress is EntryReader renamed)
        {
            Differs = !HasAddress(renamed);
            Array.Copy(renamed.Address, Address, AddressLength = renamed.AddressLength);
            _altered = 1L << HashAddress();
            return true;
        }

        if (edit.Kind != EditKind.RemoveAddress && _changedAt < 0)
        {
            Differs = !Matches(edit.Entries, true);
            _changedAt = Position;
        }

        bool stays = Position == _changedAt;
        Differs |= !stays;
        return stays;
    }
}
