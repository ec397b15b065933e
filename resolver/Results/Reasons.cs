namespace NanoResolver;

/// <summary>What kind of outcome a <see cref="Reason"/> is.</summary>
internal static class Reasons
{
    internal static ReturnCode CodeOf(Reason reason) => (ReturnCode)((int)reason / 100);

    /// <summary>Tells whether the thing asked for does not exist, rather than that asking failed.</summary>
    internal static bool IsAbsence(this Reason reason) => reason == Reason.NoData || CodeOf(reason) == ReturnCode.HostNotFound;

    /// <summary>Tells whether a later call may work.</summary>
    internal static bool IsTemporary(this Reason reason) => CodeOf(reason) == ReturnCode.TryAgain;

    internal static Reason Of(NameFault fault) => fault switch
    {
        NameFault.None => Reason.None,
        NameFault.Empty => Reason.EmptyName,
        NameFault.TooLong => Reason.NameTooLong,
        NameFault.LabelTooLong => Reason.LabelTooLong,
        NameFault.EmptyLabel => Reason.EmptyLabel,
        NameFault.NonAscii => Reason.NonAsciiName,
        _ => Reason.BadCharacter,
    };
}
