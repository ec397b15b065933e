using System.Collections;

namespace NanoResolver;

/// <summary>Gathers each entry's names for an <see cref="EntryHandler"/>.</summary>
internal sealed class EntryCollector : IEntryVisitor
{
    private readonly EntryHandler _handler;
    private readonly ArrayList _names = new();
    private string? _key;

    internal EntryCollector(EntryHandler handler) => _handler = handler;

    public void BeginEntry(string key) => _key = key;

    public void AddName(string name) => _names.Add(name);

    public void EndEntry()
    {
        string[] names = new string[_names.Count];
        _names.CopyTo(names);
        _names.Clear();
        _handler(_key!, names);
    }

    public void EndTable()
    {
    }
}
