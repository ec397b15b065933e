using System;
using NanoResolver.Platform;

namespace NanoResolver;

/// <summary>
/// Puts together the messages that come over one TCP connection, each behind two bytes of length (RFC 7766).
/// A message may have 64 KB, so its start is offered first, and more is kept only if that was not enough.
/// </summary>
internal sealed class IncomingMessage
{
    internal const int PrefixBytes = 2;

    /// <summary>The message or its start, once <see cref="IsReady"/>.</summary>
    internal byte[]? Buffer;

    private const int StartBytes = 1024;

    private readonly byte[] _prefix = new byte[PrefixBytes];

    /// <summary>The length of the message, or 0 while its prefix is being read.</summary>
    private int _length;

    /// <summary>How much of the prefix or the message has been read.</summary>
    private int _read;

    /// <summary>The buffer only takes in the unwanted rest of a message.</summary>
    private bool _isSkipping;

    internal bool IsReady => Buffer != null && _read == Buffer.Length && !_isSkipping;

    internal bool IsWhole => _read == _length;

    /// <summary>Reads what has come, waiting only for the first piece. Returns false if the connection has ended or makes no sense.</summary>
    internal bool Read(IStreamLink link, int milliseconds)
    {
        for (int count = 1; count > 0 && !IsReady; milliseconds = 0)
        {
            count = _length == 0 ? ReadPrefix(link, milliseconds) : ReadBody(link, milliseconds);
            if (count < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Goes on reading a message whose start was not enough.</summary>
    internal void Grow()
    {
        byte[] larger = new byte[Numbers.Min(_length, _read * 2)];
        Array.Copy(Buffer!, larger, _read);
        Buffer = larger;
    }

    /// <summary>Moves on to the next message.</summary>
    internal void Discard()
    {
        _isSkipping = true;
        if (IsWhole)
        {
            Reset();
        }
    }

    internal void Reset()
    {
        Buffer = null;
        _length = 0;
        _read = 0;
        _isSkipping = false;
    }

    private int ReadPrefix(IStreamLink link, int milliseconds)
    {
        int count = link.Receive(_prefix, _read, PrefixBytes - _read, milliseconds);
        _read += Numbers.Max(count, 0);
        if (_read < PrefixBytes)
        {
            return count;
        }

        _read = 0;
        _length = Bytes.Read16(_prefix, 0);
        return _length < Message.HeaderBytes ? -1 : count;
    }

    private int ReadBody(IStreamLink link, int milliseconds)
    {
        Buffer ??= new byte[Numbers.Min(_length, StartBytes)];
        int count = _isSkipping
            ? link.Receive(Buffer, 0, Numbers.Min(_length - _read, Buffer.Length), milliseconds)
            : link.Receive(Buffer, _read, Buffer.Length - _read, milliseconds);
        _read += Numbers.Max(count, 0);
        if (!_isSkipping || !IsWhole)
        {
            return count;
        }

        // Ending the round here keeps an endless run of long messages from holding up the caller.
        Reset();
        return 0;
    }
}
