using NanoResolver.Platform;

namespace NanoResolver.Firmware;

/// <summary>An optional ability of an <see cref="IBoard"/>. Without it, an export that fails leaves its file cut short.</summary>
public interface IReplacesFiles
{
    /// <summary>Begins a user's file. What the path holds stays as it is unless <see cref="IByteSink.Commit"/> succeeds. Throws if it cannot.</summary>
    IByteSink ReplaceFile(string path);
}
