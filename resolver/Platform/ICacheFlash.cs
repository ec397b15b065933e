namespace NanoResolver.Platform;

/// <summary>A flash that has one more file, for the cache that is saved before deep sleep. The rules of <see cref="IFlash"/> hold for it too.</summary>
public interface ICacheFlash : IFlash
{
    /// <summary>Opens the file for reading. Returns null if it does not exist.</summary>
    IByteSource? OpenCache();

    /// <summary>Creates the file, which does not exist. Returns null if flash is full.</summary>
    IByteSink? CreateCache();

    /// <summary>Deletes the file. If there is none, nothing is written.</summary>
    void DeleteCache();
}
