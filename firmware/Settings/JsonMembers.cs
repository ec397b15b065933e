using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>A JSON object, in the file's order. A value is a string, an int, a bool, null, an ArrayList or another of these.</summary>
internal sealed class JsonMembers
{
    private readonly ArrayList _keys = new();
    private readonly ArrayList _values = new();

    internal int Count => _keys.Count;

    internal string KeyAt(int index) => (string)_keys[index]!;

    internal object? ValueAt(int index) => _values[index];

    /// <summary>Finds the last member with a key, or returns -1.</summary>
    internal int IndexOf(string key)
    {
        int index = Count - 1;
        while (index >= 0 && KeyAt(index) != key)
        {
            index--;
        }

        return index;
    }

    internal void Add(string key, object? value)
    {
        _keys.Add(key);
        _values.Add(value);
    }

    internal void RemoveAt(int index)
    {
        _keys.RemoveAt(index);
        _values.RemoveAt(index);
    }
}
