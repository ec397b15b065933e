namespace NanoResolver.Firmware;

/// <summary>Why a line of input could not be kept.</summary>
internal enum LineFault
{
    None,
    TooLong,
    OutOfMemory,
}
