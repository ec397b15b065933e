namespace NanoResolver.Firmware;

/// <summary>What one command may take on a computer.</summary>
internal static class Room
{
    internal const int RecordBytes = 65_535;
    internal const int Instances = 256;
    internal const int Addresses = 16;
    internal const int TxtBytes = 8900;

    /// <summary>Whether a JSON reply holds its trace. Its steps wait until the outcome is known, so that writing them does not slow the look-up down.</summary>
    internal const bool HoldsTrace = true;
}
