using System;

namespace NanoResolver;

/// <summary>Reads a stored table as it will be after an <see cref="EntryEdit"/>.</summary>
internal sealed class EditedReader : TableReader
{
    /// <summary>What the entries read so far show: that the target exists, and that the edit changes something.</summary>
    internal bool Found, Differs;

    private readonly EntryEdit _edit;
    private readonly TaskFiles _files;

    /// <summary>The position of the entry that takes the new names.</summary>
    private int _changedAt = -1;

    /// <summary>One bit of hash for each address whose entry was altered, and so may now equal another.</summary>
    private long _altered;

    internal EditedReader(EntryEdit edit, TaskFiles files)
    {
        _edit = edit;
        _files = files;
        files.Read(this);
    }

    private long AddressBit => 1L << (HashAddress() & 63);

    /// <summary>Reads every name, after which <see cref="Found"/>, <see cref="Differs"/> and <see cref="MayRepeat"/> are final.</summary>
    internal void ReadThrough()
    {
        for (int at = 0; MoveTo(at); at = FindEnd())
        {
            while (NextName())
            {
            }
        }
    }

    /// <summary>Two entries that become identical become one, as they would when an export is merged back.</summary>
    internal override bool MayRepeat() => _altered != 0 && (_altered & AddressBit) != 0;

    internal override EntryReader OpenAgain() => new EditedReader(_edit, _files);

    internal override bool MoveTo(int position)
    {
        for (; base.MoveTo(position); position = FindEnd())
        {
            bool stays = _edit.Kind == EntryEditKind.RemoveName ? NextName() : EditByAddress();
            if (stays)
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
        _edit.Given.Rewind();
    }

    internal override bool NextName()
    {
        EntryReader given = _edit.Given;
        if (Position == _changedAt)
        {
            bool more = given.NextName();
            NameLength = given.NameLength;
            Array.Copy(given.Name, Name, NameLength);
            return more;
        }

        while (base.NextName())
        {
            if (_edit.Kind != EntryEditKind.RemoveName || !HasName(given))
            {
                return true;
            }

            Found = true;
            Differs = true;
            _altered |= AddressBit;
        }

        return false;
    }

    /// <summary>Edits the entry if it has the given address. Returns false if it goes.</summary>
    private bool EditByAddress()
    {
        if (!HasAddress(_edit.Given))
        {
            return true;
        }

        Found = true;
        if (_edit.NewAddress is EntryReader renamed)
        {
            Differs = !HasAddress(renamed);
            AddressLength = renamed.AddressLength;
            Array.Copy(renamed.Address, Address, AddressLength);
            _altered = AddressBit;
            return true;
        }

        if (_edit.Kind != EntryEditKind.RemoveAddress && _changedAt < 0)
        {
            Differs = !Matches(_edit.Given, true);
            _changedAt = Position;
        }

        bool stays = Position == _changedAt;
        Differs |= !stays;
        return stays;
    }
}
