namespace NanoResolver;

/// <summary>What is wrong with the text of a host name.</summary>
internal enum NameFault
{
    None,
    Empty,
    TooLong,
    LabelTooLong,
    EmptyLabel,
    BadCharacter,
    NonAscii,
}
