using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>What the steps of a look-up add up to: the names that were tried, and what each server did with the last of them.</summary>
internal sealed class Findings
{
    /// <summary>The name as given, and with each search domain.</summary>
    private const int MaxNames = ResolverOptions.MaxSearchDomains + 1;

    private readonly ArrayList _names = new();

    // For each server that was asked, the step that says most about it.
    private readonly ArrayList _servers = new();

    private bool _hasCachedDenial;

    /// <summary>Null unless the name is a host alias.</summary>
    internal string? FullNameOfAlias { get; private set; }

    /// <summary>Whether a server, a multicast responder or the cache had an answer.</summary>
    internal bool HasDnsAnswer { get; private set; }

    internal void Note(LookupStep step)
    {
        HasDnsAnswer |= step.Event == LookupEvent.Stale || step.Detail == "NOERROR" || step.Detail == "fresh";
        switch (step.Event)
        {
            case LookupEvent.Alias:
                FullNameOfAlias = step.Detail;
                break;
            case LookupEvent.Candidate or LookupEvent.Cache or LookupEvent.Hosts:
                _hasCachedDenial |= step.Detail == "denied";
                NoteName(step.Name);
                break;
            default:
                NoteServer(step);
                break;
        }
    }

    /// <summary>Returns sentences, one a line, or null if the look-up had no step.</summary>
    internal string? Describe()
    {
        string text = string.Empty;
        for (int i = 0; i < _names.Count; i++)
        {
            text += (i == 0 ? "\nTried " : ", ") + (string)_names[i]! + (i == _names.Count - 1 ? "." : string.Empty);
        }

        if (_hasCachedDenial)
        {
            text += "\nThe cache remembers a server's denial. 'flush' forgets it.";
        }

        foreach (LookupStep step in _servers)
        {
            text += "\n" + Describe(step);
        }

        return text.Length == 0 ? null : text.Substring(1);
    }

    private static string Describe(LookupStep step)
    {
        string server = step.Server!.ToString();
        if (!step.Server.CanServe)
        {
            return step.Event == LookupEvent.Unreachable ? "Multicast failed (" + step.Detail + ")." : "No device on the link had the answer (multicast).";
        }

        return server + step.Event switch
        {
            LookupEvent.Reply => DescribeReply(step.Detail) + " (" + step.Detail + ").",
            LookupEvent.Unreachable => " could not be reached (" + step.Detail + ").",
            LookupEvent.Ignored => " sent a reply that could not be used (" + step.Detail + ").",
            LookupEvent.Timeout => " answered, but not the query for " + step.Type + ".",
            _ => step.Detail == "tcp" ? " did not answer over TCP." : " did not answer.",
        };
    }

    private static string DescribeReply(string? code) => code switch
    {
        "NOERROR" => " replied without a usable record",
        "NXDOMAIN" => " knows no such name",
        "REFUSED" => " refused the query",
        _ => " reported an error",
    };

    private static bool IsFault(LookupStep step) => step.Event switch
    {
        LookupEvent.Reply => step.Detail is not ("NOERROR" or "NXDOMAIN"),
        LookupEvent.Ignored => IsFlawOfReply(step),
        _ => step.Event == LookupEvent.Unreachable,
    };

    /// <summary>An ignored step with a name tells what was wrong with the reply just before it. One without is a stray datagram.</summary>
    private static bool IsFlawOfReply(LookupStep ignored) => ignored.Name != null;

    private static bool SaysMore(LookupStep step, LookupStep earlier) => step.Event switch
    {
        // A retry changes nothing. A new name, or a move to TCP, starts over.
        LookupEvent.Send => step.Detail == "tcp" || (step.Name != earlier.Name && earlier.Name != null),

        // A fault with one family stands, whatever becomes of the other.
        LookupEvent.Reply => step.Type == earlier.Type || !IsFault(earlier),
        LookupEvent.Timeout => earlier.Event == LookupEvent.Reply && !IsFault(earlier),
        LookupEvent.Ignored => IsFlawOfReply(step) || earlier.Event == LookupEvent.Send,
        _ => true,
    };

    private void NoteName(string? name)
    {
        if (name != null && _names.Count < MaxNames && !_names.Contains(name))
        {
            _names.Add(name);
        }
    }

    private void NoteServer(LookupStep step)
    {
        if (step.Server == null)
        {
            return;
        }

        for (int i = 0; i < _servers.Count; i++)
        {
            LookupStep earlier = (LookupStep)_servers[i]!;
            if (earlier.Server!.Matches(step.Server))
            {
                _servers[i] = SaysMore(step, earlier) ? step : earlier;
                return;
            }
        }

        // Anyone can send a datagram. Only those that were asked are kept.
        if (step.Event is LookupEvent.Send or LookupEvent.Unreachable)
        {
            _servers.Add(step);
        }
    }
}
