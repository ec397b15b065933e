namespace NanoResolver.Hal;

/// <param name="isLinkEvent">A link went or came, and not just an address.</param>
internal delegate void AdaptersChanged(bool isLinkEvent);

/// <summary>The system's network interfaces, which the two runtimes describe quite differently.</summary>
internal interface IAdapters
{
    bool HasIPv6Stack { get; }

    /// <summary>Adds the addresses and name servers of the interfaces that are up. May throw.</summary>
    void Read(Survey survey);

    /// <summary>Returns the index of the interface that has this name or this index, or 0. May throw.</summary>
    int Find(string name, int index);

    /// <summary>Calls back, on some other thread, when a link or an address comes or goes.</summary>
    void Watch(AdaptersChanged changed);

    void Unwatch();
}
