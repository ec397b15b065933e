namespace NanoResolver.Firmware;

/// <summary>
/// Writes one JSON object on one line, in ASCII alone, which no code page or line splitter can damage. The line stays well-formed
/// wherever a full heap breaks a call off: each step writes its bytes, keeps them, and only then changes the state.
/// </summary>
internal sealed class JsonWriter
{
    private readonly Output _output;

    // The marks that close what is open, a byte each, with the innermost lowest.
    private long _closers;
    private bool _needsComma;
    private bool _hasEnded;

    internal JsonWriter(Output output) => _output = output;

    /// <summary>Adds a number, <c>true</c>, <c>false</c> or <c>null</c>.</summary>
    internal void AddWord(string? name, string word)
    {
        Introduce(name);
        _output.Write(word);
        _output.Keep();
        _needsComma = true;
    }

    internal void AddText(string? name, string text)
    {
        Open(name, '"', '"');
        AddToText(text);
        Close();
    }

    /// <summary>Opens a list, an object or a string.</summary>
    internal void Open(string? name, char opener, char closer)
    {
        Introduce(name);
        Push(opener, closer);
    }

    /// <summary>Goes on with the open string.</summary>
    internal void AddToText(string text)
    {
        _output.DropUnkept();
        foreach (char c in text.ToCharArray())
        {
            if (c is '"' or '\\' or '\n')
            {
                _output.Put('\\');
                _output.Put(c == '\n' ? 'n' : c);
            }
            else if (c is < ' ' or > '~')
            {
                _output.Escape(c);
            }
            else
            {
                _output.Put(c);
            }

            _output.Keep();
        }
    }

    internal void Close()
    {
        _output.DropUnkept();
        _output.Put((byte)_closers);
        _output.Keep();
        _closers >>= 8;
        _needsComma = true;
    }

    /// <summary>Closes everything but the outermost object.</summary>
    internal void CloseInner()
    {
        while (_closers > '}')
        {
            Close();
        }
    }

    /// <summary>Starts afresh, if nothing has been sent yet.</summary>
    internal void TakeBack()
    {
        if (!_output.HasSent)
        {
            _output.DropAll();
            _closers = 0;
        }
    }

    internal void Flush()
    {
        _output.DropUnkept();
        _output.Flush();
    }

    internal void End()
    {
        CloseInner();
        if (!_hasEnded)
        {
            _output.DropUnkept();
            _output.Put('}');
            _output.EndLine();
            _output.Keep();
            _hasEnded = true;
        }

        Flush();
    }

    private void Push(char opener, char closer)
    {
        _output.Put(opener);
        _output.Keep();
        _closers = (_closers << 8) | closer;
        _needsComma = false;
    }

    /// <summary>Writes the comma and the key, which are kept only with their value. A key is the firmware's own, and needs no escapes.</summary>
    private void Introduce(string? name)
    {
        _output.DropUnkept();
        if (_closers == 0)
        {
            Push('{', '}');
        }

        if (_needsComma)
        {
            _output.Put(',');
        }

        if (name != null)
        {
            _output.Put('"');
            _output.Write(name);
            _output.Put('"');
            _output.Put(':');
        }
    }
}
