namespace NanoResolver;

/// <summary>
/// When a one-shot multicast DNS question (RFC 6762 section 5.1) is sent, and how long the link is listened to.
/// No responder speaks for the others, so only time can say that nobody has the name. Times are in milliseconds.
/// </summary>
internal sealed class LinkAttempt
{
    internal const int MaxTries = 5;

    /// <summary>Longer than a responder may delay its reply (RFC 6762 section 6), with time for Wi-Fi to deliver both.</summary>
    internal const int ReplyTime = 300;

    /// <summary>From the first try until the last has had its time.</summary>
    internal const int Span = 1550 + ReplyTime;

    internal int Id;
    internal bool IsOpen;

    /// <summary>It is open, or has had all its time.</summary>
    internal bool IsUnanswered;

    private long _startedAt;
    private int _tries;

    /// <summary>When the question goes out again, or after the last try, when listening ends.</summary>
    internal long DueAt => _startedAt + StartOf(_tries);

    internal long EndsAt => _startedAt + StartOf(MaxTries);

    /// <summary>Until then a server's addresses wait, since some servers answer for any name. It leaves a responder that dozed for a second time to reply.</summary>
    internal long OutranksAnswersUntil => _startedAt + StartOf(3) + ReplyTime;

    internal void Begin(int id, long now)
    {
        Id = id;
        IsOpen = true;
        IsUnanswered = true;
        _startedAt = now;
        _tries = 0;
    }

    internal void Close()
    {
        IsOpen = false;
        IsUnanswered = false;
    }

    /// <summary>Tells whether to send now. Closes once the last try has had its time.</summary>
    internal bool TakeDueTry(long now)
    {
        if (!IsOpen || now < DueAt)
        {
            return false;
        }

        IsOpen = _tries < MaxTries;
        _tries++;
        return IsOpen;
    }

    /// <summary>Many responders put 0 where our id belongs, as they do in all that they send to the group (RFC 6762 section 18.1).</summary>
    internal bool Accepts(int id) => id == Id || id == 0;

    /// <summary>Quick tries mend loss, and the later ones reach a device that saves power by sleeping.</summary>
    private static int StartOf(int tryNumber) => tryNumber switch
    {
        0 => 0,
        1 => ReplyTime,
        2 => ReplyTime * 2,
        3 => 1050,
        4 => 1550,
        _ => Span,
    };
}
