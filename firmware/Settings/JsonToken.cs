namespace NanoResolver.Firmware;

/// <summary>The pieces that a JSON file is made of. A punctuation mark has its character's value.</summary>
internal enum JsonToken
{
    End,

    /// <summary>Text in double quotes.</summary>
    Text,

    /// <summary>Text in single quotes, or in a word processor's curly ones.</summary>
    MisquotedText,

    /// <summary>A number, <c>true</c>, <c>false</c>, <c>null</c>, or text that lacks its quotes.</summary>
    Word,

    /// <summary>Something unusable, which has been reported.</summary>
    Broken,

    OpenObject = '{',
    CloseObject = '}',
    OpenList = '[',
    CloseList = ']',
    Colon = ':',
    Comma = ',',
}
