namespace NanoResolver;

/// <summary>Is shown a table one name at a time, so that no entry need fit in RAM. It may look names up, but not edit or list.</summary>
internal interface IEntryVisitor
{
    /// <summary>An entry begins with an address or a host alias.</summary>
    void BeginEntry(string key);

    void AddName(string name);

    void EndEntry();

    /// <summary>Every entry has been shown.</summary>
    void EndTable();
}
