using System;
using System.Net;

namespace NanoResolver.Http;

/// <summary>Poses as a proxy, because that is the one place where System.Net.Http asks where to connect. It always answers with an address.</summary>
internal sealed partial class ResolvingProxy : IWebProxy
{
    private readonly AddressChooser _chooser;
    private readonly IWebProxy? _realProxy;

    internal ResolvingProxy(AddressChooser chooser, IWebProxy? realProxy)
    {
        _chooser = chooser;

        // An app that starts a new resolver replaces the old one, and keeps its proxy.
        _realProxy = realProxy is ResolvingProxy earlier ? earlier._realProxy : realProxy;
    }

    /// <exception cref="LookupException">The look-up failed. This ends the request.</exception>
    public Uri GetProxy(Uri destination)
    {
        // A proxy answers with the destination itself to be left out. System.Net.Http never asks it IsBypassed.
        Uri? proxy = _realProxy?.GetProxy(destination);
        if (proxy is null || (proxy.Host == destination.Host && proxy.Port == destination.Port))
        {
            return Hop.ToServer(_chooser.Choose(destination), destination);
        }

        // The proxy looks the destination up, which may be a name that only it knows.
        return Hop.ToProxy(_chooser.Choose(proxy), proxy.Port, destination);
    }

    /// <summary>A request that went round this would reach the blocking look-up.</summary>
    public bool IsBypassed(Uri host) => false;
}
