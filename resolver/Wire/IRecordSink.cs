namespace NanoResolver;

/// <summary>Takes the records of a raw query, in place of an <see cref="Answer"/>. It is called under the resolver's lock.</summary>
internal interface IRecordSink
{
    /// <summary>Whether a record has been left out, so that the rest of a long reply is not worth reading.</summary>
    bool IsFull { get; }

    /// <summary>Drops what an earlier reply added.</summary>
    void Clear();

    /// <summary>Takes the reader's current record. Returns false if its data is malformed.</summary>
    bool Add(MessageReader reader);
}
