namespace NanoResolver.Platform;

/// <summary>
/// The files of an <see cref="IFlash"/>. They have numbers because a string literal is garbage on nanoCLR.
/// Each table has two slots and a marker, in that order.
/// </summary>
public enum FlashFile
{
    /// <summary>The first slot of the hosts table.</summary>
    HostsA,

    /// <summary>The second slot of the hosts table.</summary>
    HostsB,

    /// <summary>Exists while <see cref="HostsA"/> is unfinished.</summary>
    HostsNew,

    /// <summary>The first slot of the host aliases.</summary>
    AliasesA,

    /// <summary>The second slot of the host aliases.</summary>
    AliasesB,

    /// <summary>Exists while <see cref="AliasesA"/> is unfinished.</summary>
    AliasesNew,

    /// <summary>The first slot of the domain name.</summary>
    DomainA,

    /// <summary>The second slot of the domain name.</summary>
    DomainB,

    /// <summary>Exists while <see cref="DomainA"/> is unfinished.</summary>
    DomainNew,

    /// <summary>Temporary: sorted runs of keys.</summary>
    SortA,

    /// <summary>Temporary: longer runs of keys.</summary>
    SortB,

    /// <summary>Temporary: the index that finds repeated entries.</summary>
    SortC,

    /// <summary>The firmware's configuration. The resolver does not touch it.</summary>
    Configuration,

    /// <summary>The board's profile, which the firmware reads under its configuration.</summary>
    Board,
}
