using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>A file, such as a download, that can be read only once and in order, and whose length is unknown.</summary>
internal interface IOnePassSource : IByteSource
{
}
