namespace NanoResolver.Firmware;

/// <summary>What one command may take of a board's heap while it runs.</summary>
internal static class Room
{
    internal const int RecordBytes = 2048;
    internal const int Instances = 12;
    internal const int Addresses = 4;
    internal const int TxtBytes = 1300;

    /// <summary>Whether a JSON reply holds its trace. Its steps go out as they happen, ahead of the outcome: each one held would take about 170 bytes.</summary>
    internal const bool HoldsTrace = false;
}
