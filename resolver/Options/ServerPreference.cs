namespace NanoResolver;

/// <summary>Which name server a look-up asks first.</summary>
public enum ServerPreference
{
    /// <summary>The first in the list. A later one is asked when the earlier ones fail or are late.</summary>
    First = 0,

    /// <summary>The one that has answered fastest. Only for servers that all know the same names.</summary>
    Fastest = 1,
}
