namespace NanoResolver;

/// <summary>Takes the records of a raw query, in place of an <see cref="Answer"/>. It is called under the resolver's lock.</summary>
internal interface IRecordSink
{
    /// <summary>How much of a TCP reply is worth reading.</summary>
    int MessageBytes { get; }

    /// <summary>Drops what an earlier, unusable reply added.</summary>
    void Clear();

    /// <summary>Takes the reader's current record. Returns false if its data is malformed.</summary>
    bool Add(MessageReader reader);
}
