using System;
using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>
/// The words of a command. Options may stand anywhere, so a command takes them out first, then states how many words it expects.
/// Every mistake is a <see cref="FormatException"/> whose message is for the user.
/// </summary>
internal sealed class Arguments
{
    private readonly ArrayList _words = new();

    // The last words, those after "--", are never options.
    private readonly int _literals;

    // The options that have been asked for, among which a mistyped one may be found. One string takes less heap than a list.
    private string _options = " ";

    internal Arguments(IList words)
    {
        bool literal = false;
        for (int i = 0; i < words.Count; i++)
        {
            if (!literal && (string?)words[i] == "--")
            {
                literal = true;
                _literals = words.Count - i - 1;
            }
            else
            {
                _words.Add(words[i]);
            }
        }
    }

    internal int Count => _words.Count;

    internal string this[int index] => (string)_words[index]!;

    /// <summary>Tells whether a line needs an answer: it is neither blank nor a comment.</summary>
    internal static bool IsCommand(string line)
    {
        for (int i = 0; i < line.Length; i++)
        {
            if (!IsSpace(line[i]))
            {
                return line[i] != '#';
            }
        }

        return false;
    }

    /// <summary>
    /// Splits a line at white space. A word may be in single or double quotes. A backslash is an ordinary character,
    /// as Windows and nanoFramework paths need.
    /// </summary>
    internal static ArrayList Split(string line)
    {
        char[] chars = line.ToCharArray();
        ArrayList words = new();
        for (int at = 0; at < chars.Length; at++)
        {
            if (IsSpace(chars[at]))
            {
                continue;
            }

            bool isQuoted = chars[at] is '"' or '\'';
            int start = isQuoted ? at + 1 : at;
            at = isQuoted ? FindClosingQuote(chars, at) : FindSpace(chars, at);
            words.Add(WordOf(chars, start, at));
        }

        return words;
    }

    internal static void Require(bool condition, string complaint)
    {
        if (!condition)
        {
            throw new FormatException(complaint);
        }
    }

    /// <summary>Reads a decimal or <c>0x</c> number, or one of the words in pairs of <paramref name="known"/> such as <c>" inet=2 inet6=23 "</c>.</summary>
    internal static int Number(string what, string text, string? known = null)
    {
        string word = text.ToLower();
        int at = known == null || word.IndexOf(' ') >= 0 ? -1 : known.IndexOf(" " + word + "=");
        if (at >= 0)
        {
            at += word.Length + 2;
            word = known!.Substring(at, known.IndexOf(' ', at) - at);
        }

        bool isNegative = word.Length > 0 && word[0] == '-';
        long value = isNegative ? ReadDigits(word.Substring(1), 10) : ReadUnsigned(word);
        if (value < 0 || value > (isNegative ? 0x80000000 : uint.MaxValue))
        {
            throw new FormatException("Bad value for " + what + ": '" + text + "'." + Spelling.Suggest(word, (known ?? string.Empty).Split(' ')));
        }

        return (int)(isNegative ? -value : value);
    }

    /// <summary>Reads <c>on</c> or <c>off</c>.</summary>
    internal static bool Switch(string what, string text)
    {
        Require(text == "on" || text == "off", "Bad value for " + what + ": '" + text + "'. Use on or off.");
        return text == "on";
    }

    /// <summary>Takes out the first word, in lower case, or returns an empty string if there is none.</summary>
    internal string TakeVerb() => Count == 0 ? string.Empty : TakeAt(0).ToLower();

    /// <summary>Takes out an option that has no value, and tells whether it was there.</summary>
    internal bool TakeFlag(string option)
    {
        Note(option);
        int before = Count;
        for (int i = Count - _literals - 1; i >= 0; i--)
        {
            if (this[i] == option)
            {
                _words.RemoveAt(i);
            }
        }

        return Count < before;
    }

    /// <summary>Takes out the first <c>--option VALUE</c> or <c>--option=VALUE</c>, and returns the value or null.</summary>
    internal string? TakeNext(string option)
    {
        Note(option);
        for (int i = 0; i < Count - _literals; i++)
        {
            if (this[i] == option)
            {
                _words.RemoveAt(i);
                Require(i < Count - _literals && !this[i].StartsWith("--"), option + " needs a value.");
                return TakeAt(i);
            }

            if (this[i].StartsWith(option + "="))
            {
                return TakeAt(i).Substring(option.Length + 1);
            }
        }

        return null;
    }

    /// <summary>As <see cref="TakeNext"/>, for an option that may be given once.</summary>
    internal string? Take(string option)
    {
        string? value = TakeNext(option);
        Require(TakeNext(option) == null, option + " is given twice.");
        return value;
    }

    /// <summary>Checks that no option is left, and that the number of words is in the range.</summary>
    internal void Expect(int least, int most)
    {
        for (int i = 0; i < Count - _literals; i++)
        {
            if (this[i].StartsWith("--"))
            {
                throw UnknownOption(this[i]);
            }
        }

        Require(Count >= least, "An argument is missing.");
        if (Count > most)
        {
            string word = this[most];
            throw new FormatException("Unexpected argument '" + word + "'." + (word.StartsWith("-") ? Spelling.Suggest(word, _options.Trim().Split(' ')) : string.Empty));
        }
    }

    /// <summary>The complaint about a word that is none of the options asked for so far.</summary>
    internal FormatException UnknownOption(string word) => new("Unknown option " + word + "." + Spelling.Suggest(word, _options.Trim().Split(' ')));

    /// <summary>Returns the words from an index on.</summary>
    internal string[] From(int index)
    {
        string[] words = new string[Count - index];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = this[index + i];
        }

        return words;
    }

    // A no-break space comes with commands that are copied from a web page.
    private static bool IsSpace(char c) => c == ' ' || c == '\t' || c == '\u00A0';

    private static int FindSpace(char[] chars, int at)
    {
        while (at < chars.Length && !IsSpace(chars[at]))
        {
            at++;
        }

        return at;
    }

    private static int FindClosingQuote(char[] chars, int opening)
    {
        int at = opening + 1;
        while (at < chars.Length && chars[at] != chars[opening])
        {
            at++;
        }

        Require(FindSpace(chars, at) == at + 1, "A quoted word must end with its quote.");
        return at;
    }

    private static string WordOf(char[] chars, int start, int end)
    {
        for (int at = start; at < end; at++)
        {
            Require(chars[at] is >= ' ' or '\t', "The line holds a control character.");
        }

        return end == start ? string.Empty : new string(chars, start, end - start);
    }

    private static long ReadUnsigned(string word) => word.StartsWith("0x") ? ReadDigits(word.Substring(2), 16) : ReadDigits(word, 10);

    /// <summary>Returns -1 for anything but digits. int.TryParse differs between the runtimes in what it lets pass.</summary>
    private static long ReadDigits(string digits, int radix)
    {
        long value = digits.Length == 0 ? -1 : 0;
        foreach (char c in digits.ToCharArray())
        {
            int digit = "0123456789abcdef".IndexOf(c);
            if (digit < 0 || digit >= radix || value > uint.MaxValue)
            {
                return -1;
            }

            value = value * radix + digit;
        }

        return value;
    }

    private void Note(string option)
    {
        if (_options.IndexOf(" " + option + " ") < 0)
        {
            _options += option + " ";
        }
    }

    private string TakeAt(int index)
    {
        string word = this[index];
        _words.RemoveAt(index);
        return word;
    }
}
