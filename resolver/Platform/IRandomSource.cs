namespace NanoResolver.Platform;

/// <summary>The source of query ids and ports, which an attacker must not be able to predict.</summary>
public interface IRandomSource
{
    /// <summary>Returns a number whose low 16 bits are random. The other bits are ignored. Any thread may call it.</summary>
    int Next();
}
