using System.Net;
using System.Net.Sockets;
using NanoResolver.Http;
using NanoResolver.Tests;

namespace NanoResolver.Integration;

/// <summary>System.Net.Http connects to the URL that a proxy gives, and asks for a tunnel if its path is not the request's.</summary>
[TestClass]
public sealed class HttpProxyTests : IDisposable
{
    private readonly Site _site = new();

    public HttpProxyTests() => Rig.Server.Holds("web.test", "127.0.0.2").Holds("proxy.test", "127.0.0.3");

    private Rig Rig => _site.Rig;

    public void Dispose() => _site.Dispose();

    [TestMethod]
    [DataRow("http://web.test", "127.0.0.2:80 direct")]
    [DataRow("https://web.test/", "127.0.0.2:443 direct")]
    [DataRow("https://web.test:8443/A/b?c=/d#e", "127.0.0.2:8443 direct")]
    [DataRow("https://web.test/@127.0.0.9:1/", "127.0.0.2:443 direct")]
    [DataRow("https://web.test//127.0.0.9/a%20b", "127.0.0.2:443 direct")]
    [DataRow("https://127.0.0.8/x", "127.0.0.8:443 direct")]
    public void Request_goes_to_its_hosts_address(string url, string route) => Assert.AreEqual(route, Route(Ours(), url));

    [TestMethod]
    [DataRow("https://inside.test/")]
    [DataRow("https://inside.test/tunnel")]
    [DataRow("https://proxy.test/x")]
    public void Apps_proxy_is_looked_up_in_place_of_the_host(string url)
    {
        Assert.AreEqual("127.0.0.3:3128 tunnel", Route(Ours(new WebProxy("proxy.test", 3128)), url));
        Assert.AreEqual(1, Rig.Server.QueryCount);
    }

    [TestMethod]
    public void Host_that_the_apps_proxy_leaves_out_is_reached_directly()
    {
        ResolvingProxy ours = Ours(new WebProxy("http://proxy.test:3128", false, [@"web\.test"]));

        Assert.AreEqual("127.0.0.2:443 direct", Route(ours, "https://web.test/"));
        Assert.IsFalse(ours.IsBypassed(new Uri("https://web.test/")));
    }

    [TestMethod]
    public void Missing_proxy_fails_the_request_and_is_not_gone_round()
    {
        LookupException error = Assert.ThrowsExactly<LookupException>(() => Route(Ours(new WebProxy("gone.test", 3128)), "https://web.test/"));

        Assert.AreEqual("No IPv4 address for gone.test. " + Reason.NameNotFound.ToMessage(), error.Message);
        Assert.AreEqual(WebExceptionStatus.NameResolutionFailure, error.Status);
    }

    [TestMethod]
    public void Second_resolver_replaces_the_first_and_keeps_the_apps_proxy()
    {
        Rig stopped = new();
        stopped.Resolver.Dispose();
        ResolvingProxy first = new(new AddressChooser(stopped.Resolver, stopped.Clock), new WebProxy("proxy.test", 3128));

        Assert.AreEqual("127.0.0.3:3128 tunnel", Route(Ours(first), "https://web.test/"));
    }

    [TestMethod]
    public async Task Real_client_keeps_the_name_in_its_Host_header()
    {
        TcpListener server = _site.Listen("127.0.0.2");
        using HttpClient client = new(new SocketsHttpHandler { Proxy = Ours() });
        Task<HttpResponseMessage> response = client.GetAsync($"http://web.test:{_site.Port}/a");
        using TcpClient accepted = await server.AcceptTcpClientAsync();
        using StreamReader request = new(accepted.GetStream());

        Assert.AreEqual($"GET http://web.test:{_site.Port}/a HTTP/1.1", await request.ReadLineAsync());
        Assert.AreEqual($"Host: web.test:{_site.Port}", await request.ReadLineAsync());
        accepted.Client.Send("HTTP/1.1 204 No Content\r\n\r\n"u8);
        Assert.AreEqual(HttpStatusCode.NoContent, (await response).StatusCode);
    }

    [TestMethod]
    public void Failed_look_up_is_found_however_it_was_wrapped()
    {
        LookupException failure = new("web.test", Reason.TimedOut);

        Assert.AreSame(failure, LookupException.Find(new HttpRequestException("", new WebException("", failure))));
        Assert.AreSame(failure, LookupException.Find(failure));
        Assert.IsNull(LookupException.Find(new WebException("", new IOException())));
    }

    // Desktop .NET stands for a library that has changed: its Uri compares hosts, and its request has other fields.
    [TestMethod]
    public void Library_without_the_way_in_is_refused_at_start_up()
    {
        IWebProxy? before = WebRequest.DefaultWebProxy;

        Assert.Contains("Use nanoFramework.System.Net.Http 1.5.210", Assert.ThrowsExactly<NotSupportedException>(Rig.Resolver.UseForHttp).Message);
        Assert.AreSame(before, WebRequest.DefaultWebProxy);
        Assert.ThrowsExactly<NotSupportedException>(() => Rig.Resolver.CreateDirectRequest("http://web.test/"));
    }

    [TestMethod]
    public void Direct_request_is_refused_for_https() => Assert.ThrowsExactly<ArgumentException>(() => Rig.Resolver.CreateDirectRequest("https://web.test/"));

    private static string Route(ResolvingProxy proxy, string url)
    {
        Uri request = new(url);
        Uri hop = proxy.GetProxy(request);
        return $"{hop.Host}:{hop.Port} {(hop.AbsolutePath == request.AbsolutePath ? "direct" : "tunnel")}";
    }

    private ResolvingProxy Ours(IWebProxy? realProxy = null) => new(new AddressChooser(Rig.Resolver, Rig.Clock), realProxy);
}
