namespace NanoResolver.Firmware;

/// <summary>What one <c>query</c> or <c>browse</c> may take on a computer.</summary>
internal static class Room
{
    internal const int RecordBytes = 65_535;
    internal const int Instances = 256;
    internal const int Addresses = 16;
    internal const int TxtBytes = 8900;
}
