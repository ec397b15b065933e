namespace NanoResolver;

/// <summary>The names in a reply that go to the caller, by their places in the message. The official one is last.</summary>
internal sealed class ReplyNames
{
    internal const int Capacity = 16;

    internal int Count;

    /// <summary>Two numbers for each name: its place, then its length.</summary>
    private readonly ushort[] _names = new ushort[Capacity * 2];

    internal int PlaceOf(int index) => _names[index * 2];

    /// <summary>Adds the new official name.</summary>
    internal void Add(int place, int length)
    {
        _names[Count * 2] = (ushort)place;
        _names[Count * 2 + 1] = (ushort)length;
        Count++;
    }

    /// <summary>Adds a name and leaves the official one as it is.</summary>
    internal void AddAlias(int place, int length)
    {
        Count--;
        int officialPlace = PlaceOf(Count);
        int officialLength = LengthOf(Count);
        Add(place, length);
        Add(officialPlace, officialLength);
    }

    /// <summary>
    /// Appends the names to the answer's. The official name always fits: aliases give way to it, the asked name last of all.
    /// Returns false if names that were there gave way.
    /// </summary>
    internal bool CopyTo(Answer answer, MessageReader message)
    {
        if (Count == 0)
        {
            return true;
        }

        int official = Count - 1;
        int roomForAliases = answer.NameRoom - LengthOf(official);
        for (int i = 0; i < official; i++)
        {
            if (answer.NameBytes + LengthOf(i) <= roomForAliases)
            {
                Append(i, answer, message);
            }
            else
            {
                answer.LeftOut |= Answer.NamesLeftOut;
            }
        }

        bool fits = answer.NameBytes <= roomForAliases;
        if (!fits)
        {
            bool questionStays = answer.QuestionBytes != 0 && answer.QuestionBytes <= roomForAliases;
            answer.NameBytes = questionStays ? answer.QuestionBytes : 0;
            answer.LeftOut |= questionStays ? Answer.NamesLeftOut : Answer.NamesLeftOut | Answer.QuestionLeftOut;
        }

        answer.OfficialAt = answer.NameBytes;
        Append(official, answer, message);
        return fits;
    }

    private int LengthOf(int index) => _names[index * 2 + 1];

    private void Append(int index, Answer answer, MessageReader message)
    {
        message.CopyName(PlaceOf(index), answer.Data, answer.NameBytes);
        answer.NameBytes += LengthOf(index);
    }
}
