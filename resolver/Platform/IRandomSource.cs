namespace NanoResolver.Platform;

/// <summary>The source of query ids and ports, which an attacker must not be able to predict.</summary>
public interface IRandomSource
{
    /// <summary>Returns 16 random bits: 0 to 65535. Any thread may call it.</summary>
    int Next();
}
