namespace NanoResolver.Platform;

/// <summary>
/// A few files in flash. Creating and deleting a file are atomic, and durable when they return; content is durable
/// only after <see cref="IByteSink.Commit"/>. Any thread may call any member. A failure is an IOException.
/// </summary>
public interface IFlash
{
    /// <summary>
    /// A number that changes both before and after any process creates or deletes a file.
    /// Every table look-up reads it, so it must be cheap.
    /// </summary>
    long Changes { get; }

    /// <summary>Opens a file for reading. Returns null if it does not exist.</summary>
    IByteSource? Open(FlashFile file);

    /// <summary>Creates a file that does not exist. Returns null if flash is full.</summary>
    IByteSink? Create(FlashFile file);

    /// <summary>Deletes a file. If there is none, nothing is written.</summary>
    void Delete(FlashFile file);

    /// <summary>Waits until nobody else, in any process, edits these files.</summary>
    void BeginEdit();

    /// <summary>Ends the calling thread's <see cref="BeginEdit"/>.</summary>
    void EndEdit();
}
