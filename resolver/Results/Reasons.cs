namespace NanoResolver;

/// <summary>What kind of outcome a <see cref="Reason"/> is.</summary>
internal static class Reasons
{
    internal static ReturnCode CodeOf(Reason reason) => (ReturnCode)((int)reason / 100);

    /// <summary>Tells whether the thing asked for does not exist, rather than that asking failed.</summary>
    internal static bool IsAbsence(this Reason reason) => reason == Reason.NoData || CodeOf(reason) == ReturnCode.HostNotFound;

    /// <summary>Tells whether a later call may work.</summary>
    internal static bool IsTemporary(this Reason reason) => CodeOf(reason) == ReturnCode.TryAgain;

    /// <summary>Of two failures, returns the one that the caller most needs to know: that a later call may work comes first.</summary>
    internal static Reason Graver(Reason earlier, Reason later) => WeightOf(earlier) > WeightOf(later) ? earlier : later;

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

    private static int WeightOf(Reason failure) => failure switch
    {
        Reason.NameNotFound => 0,
        _ when failure.IsAbsence() => 1,
        _ when !failure.IsTemporary() => 2,
        Reason.TimedOut => 4,
        Reason.ServerFailure => 5,
        Reason.OutOfMemory => 6,
        _ => 3,
    };
}
