namespace NanoResolver.Firmware;

/// <summary>What one <c>query</c> or <c>browse</c> may take of a board's heap while it runs.</summary>
internal static class Room
{
    internal const int RecordBytes = 2048;
    internal const int Instances = 12;
    internal const int Addresses = 4;
    internal const int TxtBytes = 1300;
}
