using System;
using System.Collections;

namespace NanoResolver.Firmware;

/// <summary>One command that looks a name up. It watches the steps, to show them for <c>--trace</c> and to explain a failure.</summary>
internal sealed class Inquiry : ILookupObserver
{
    private const string SearchAdvice = "A name server needs the full name, and no search domain is set. Add one as \"search\" in config.json, or with --search.";

    private readonly Trace? _trace;
    private readonly Findings _findings = new();
    private bool _hasLostStep;

    internal Inquiry(Appliance appliance, Reply reply, bool isTraced)
    {
        Appliance = appliance;
        Reply = reply;
        _trace = isTraced ? new Trace(reply) : null;
    }

    internal Appliance Appliance { get; }

    internal Reply Reply { get; }

    public void OnStep(LookupStep lookupStep)
    {
        if (_hasLostStep)
        {
            return;
        }

        try
        {
            _findings.Note(lookupStep);
            _trace?.Add(lookupStep);
        }
        catch (OutOfMemoryException)
        {
            // The look-up may still succeed.
            _hasLostStep = true;
        }
    }

    /// <summary>Returns true if the look-up succeeded. Else it fails the reply, with what was tried and what each server did.</summary>
    /// <param name="reason">The outcome.</param>
    /// <param name="name">The name as typed, or null if an address or a service was looked up.</param>
    /// <param name="addrInfo">Whether the error is an <c>EAI_</c> code.</param>
    internal bool Check(Reason reason, string? name, bool addrInfo = false)
    {
        // A trace with a gap in it would mislead.
        if (_hasLostStep && _trace != null)
        {
            return Reply.Check(Reason.OutOfMemory, addrInfo);
        }

        if (reason == Reason.None || reason == Reason.OutOfMemory || _hasLostStep)
        {
            return Reply.Check(reason, addrInfo);
        }

        string? advice = Help.Advice(reason);
        if (LacksSearchDomain(reason, name))
        {
            // The hosts table is not searched with the domains, so they help only once there is a server.
            advice = reason == Reason.NoServer ? advice + "\n" + SearchAdvice : SearchAdvice + "\n" + advice;
        }

        Reply.Fail(Reply.Failure, Names.ErrorOf(reason, addrInfo), Names.Of(reason), reason.ToMessage(), advice, _findings.Describe());
        return false;
    }

    /// <summary>Adds a note if DNS answered, and the hosts table has another address for the name.</summary>
    /// <param name="name">The name as typed.</param>
    /// <param name="addresses">The answer, as byte arrays.</param>
    /// <param name="isWhole">False if DNS may have more addresses than these.</param>
    internal void CompareWithTable(string name, ArrayList addresses, bool isWhole)
    {
        if (_findings.HasDnsAnswer && !Appliance.Configuration.Options.HostsFirst)
        {
            HostsNote.Add(Appliance.Resolver, _findings.FullNameOfAlias ?? name, addresses, isWhole, Reply);
        }
    }

    internal void End()
    {
        if (!_hasLostStep)
        {
            _trace?.End();
        }
    }

    private bool LacksSearchDomain(Reason reason, string? name)
    {
        // Servers turn a one-label name down in all of these ways.
        bool isTurnedDown = reason is Reason.NameNotFound or Reason.NoServer or Reason.NoData or Reason.Refused or Reason.ServerFailure or Reason.TimedOut;
        bool isShort = name != null && name.IndexOf('.') < 0 && name.IndexOf(':') < 0 && _findings.FullNameOfAlias == null;
        return isTurnedDown && isShort && Appliance.Configuration.GetSearchDomains().Length == 0;
    }
}
