using System;

namespace NanoResolver;

/// <summary>Reads a stored table as it will be after an edit.</summary>
internal sealed class EditedReader : TableReader
{
    /// <summary>What the entries read so far show: that the target exists, and that the edit changes something.</summary>
    internal bool Found, Differs;

    private readonly EditKind _kind;
    private readonly EntryReader _target;
    private readonly EntryReader _update;
    private int _changedAt = -1;

    /// <summary>One bit of hash for each address whose entry was altered, and so may now equal another.</summary>
    private long _altered;

    internal EditedReader(EditKind kind, EntryReader target, EntryReader replacement)
    {
        _kind = kind;
        _target = target;
        _update = replacement;
    }

    internal override bool MayRepeat() => (_altered >> (HashAddress() & 63) & 1) != 0;

    internal override bool MoveTo(int position)
    {
        for (; base.MoveTo(position); position = FindEnd())
        {
            if (Survives())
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
        _update.Rewind();
    }

    internal override bool NextName()
    {
        if (Position == _changedAt)
        {
            bool more = _update.NextName();
            Array.Copy(_update.Name, Name, NameLength = _update.NameLength);
            return more;
        }

        while (base.NextName())
        {
            if (_kind != EditKind.RemoveName || !HasName(_target.Name, _target.NameLength))
            {
                return true;
            }

            Found = Differs = true;
            _altered |= 1L << (HashAddress() & 63);
        }

        return false;
    }

    private bool Survives()
    {
        if (_kind == EditKind.RemoveName)
        {
            return NextName();
        }

        if (!HasAddress(_target.Address, _target.AddressLength))
        {
            return true;
        }

        Found = true;
        if (_kind == EditKind.Rename)
        {
            Differs = !HasAddress(_update.Address, _update.AddressLength);
            Array.Copy(_update.Address, Address, AddressLength = _update.AddressLength);
            _altered = 1L << (HashAddress() & 63);
            return true;
        }

        if (_kind != EditKind.RemoveAddress && _changedAt < 0)
        {
            Differs = !Matches(_update, true);
            _changedAt = Position;
        }

        Differs |= Position != _changedAt;
        return Position == _changedAt;
    }
}
