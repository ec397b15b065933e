namespace NanoResolver;

/// <summary>The TCP connections of one conversation, at most one to each server. Usually there is one in all.</summary>
internal sealed class StreamSet
{
    /// <summary>The connections take the place of UDP, and outlive the look-up (sethostent_r).</summary>
    internal readonly bool IsKept;

    internal StreamChannel? First;

    internal StreamSet(bool isKept) => IsKept = isKept;

    internal bool HasConnection
    {
        get
        {
            StreamChannel? channel = First;
            while (channel != null && !channel.IsConnected)
            {
                channel = channel.Next;
            }

            return channel != null;
        }
    }

    internal StreamChannel ChannelTo(NameServer server)
    {
        StreamChannel? channel = First;
        while (channel != null && channel.Server != server)
        {
            channel = channel.Next;
        }

        if (channel == null)
        {
            channel = new StreamChannel(server) { Next = First };
            First = channel;
        }

        return channel;
    }

    /// <summary>Reads every connection, and waits on one of them. Returns false if there is none.</summary>
    internal bool Read(int milliseconds)
    {
        bool hasRead = false;
        for (StreamChannel? channel = First; channel != null; channel = channel.Next)
        {
            hasRead |= channel.Read(hasRead ? 0 : milliseconds);
        }

        return hasRead;
    }

    /// <summary>
    /// Closes the connections that the next look-up will not start with: all after the first live server's.
    /// Those before it stay, since a reply on one is what gives its server its place back.
    /// </summary>
    internal void Trim(ServerList servers, long now)
    {
        StreamChannel? previous = null;
        for (StreamChannel? channel = First; channel != null; channel = channel.Next)
        {
            if (servers.IsAskedAtOnce(channel.Server))
            {
                channel.NoteUnanswered(servers, now);
                previous = channel;
                continue;
            }

            if (previous == null)
            {
                First = channel.Next;
            }
            else
            {
                previous.Next = channel.Next;
            }

            channel.Disconnect();
        }
    }

    /// <summary>Ends a conversation's use of the connections.</summary>
    internal void Rest()
    {
        if (!IsKept)
        {
            Close();
        }

        for (StreamChannel? channel = First; channel != null; channel = channel.Next)
        {
            channel.ForgetQueries();
        }
    }

    internal void Close()
    {
        for (; First != null; First = First.Next)
        {
            First.Disconnect();
        }
    }
}
