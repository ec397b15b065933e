using System;
using System.Net;
using System.Reflection;
using NanoResolver.Hal;

namespace NanoResolver.Http;

/// <summary>Makes nanoFramework's <c>HttpClient</c> and <c>HttpWebRequest</c> look names up with a resolver.</summary>
public static class HttpResolver
{
    /// <summary>
    /// From now on, every new request resolves through this resolver, and keeps its name for <c>Host</c>, SNI and the
    /// certificate check. If the app has a <see cref="WebRequest.DefaultWebProxy"/>, set that first.
    /// </summary>
    /// <exception cref="NotSupportedException">This version of System.Net.Http offers no way in. Nothing was changed.</exception>
    public static void UseForHttp(this Resolver resolver)
    {
        IWebProxy? before = WebRequest.DefaultWebProxy;
        IWebProxy ours = resolver.CreateHttpProxy(before);
        WebRequest.DefaultWebProxy = ours;

        // Making a request sends nothing.
        if (WebRequest.Create(new Uri("https://check.invalid/")).Proxy != ours)
        {
            WebRequest.DefaultWebProxy = before;
            throw Unsupported("a new request does not take WebRequest.DefaultWebProxy");
        }
    }

    /// <summary>Returns a value for one request's <c>Proxy</c>, with which that request resolves through this resolver.</summary>
    /// <param name="resolver">Does the look-ups.</param>
    /// <param name="proxy">The real proxy to go through, or null for none.</param>
    /// <exception cref="NotSupportedException">This version of System.Net.Http offers no way in.</exception>
    public static IWebProxy CreateHttpProxy(this Resolver resolver, IWebProxy? proxy)
    {
        ResolvingProxy ours = new(NewChooser(resolver), proxy);
        return Hop.IsToldByPath() ? ours : throw Unsupported("Uri no longer compares by path alone");
    }

    /// <summary>
    /// Looks the host up now, and returns a plain HTTP request for a server that rejects a whole URL in the request line.
    /// The request uses no proxy, and its <c>Host</c> header holds the address.
    /// </summary>
    /// <exception cref="ArgumentException">The URL is not http. An https request needs none of this.</exception>
    /// <exception cref="LookupException">The look-up failed.</exception>
    /// <exception cref="NotSupportedException">This version of System.Net.Http offers no way in.</exception>
    public static HttpWebRequest CreateDirectRequest(this Resolver resolver, string url)
    {
        Uri uri = new(url);
        if (uri.Scheme != "http")
        {
            // The certificate would be checked against the address.
            throw new ArgumentException("A direct request is for http:// URLs only.", nameof(url));
        }

        HttpWebRequest request = (HttpWebRequest)WebRequest.Create(Hop.To(NewChooser(resolver).Choose(uri), uri.Port, uri.PathAndQuery));

        // The property refuses null, and clearing the default for a moment would send other threads to the blocking call.
        typeof(HttpWebRequest).GetField("m_proxy", BindingFlags.Instance | BindingFlags.NonPublic)?.SetValue(request, null);
        return request.Proxy == null ? request : throw Unsupported("a request's proxy cannot be cleared");
    }

    private static AddressChooser NewChooser(Resolver resolver) =>
        new(resolver ?? throw new ArgumentNullException(nameof(resolver)), new SystemClock());

    private static NotSupportedException Unsupported(string change) =>
        new("NanoResolver.Http cannot work with this System.Net.Http: " + change + ". Use nanoFramework.System.Net.Http 1.5.210.");
}
