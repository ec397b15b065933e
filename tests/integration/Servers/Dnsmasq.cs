namespace NanoResolver.Integration;

internal static class Dnsmasq
{
    /// <summary>
    /// Starts dnsmasq with these lines of dnsmasq.conf, such as <c>host-record=plc.test,192.0.2.1</c>.
    /// An unknown name under <c>test</c> or <c>arpa</c> is NXDOMAIN, and any other is refused.
    /// </summary>
    internal static ServerProcess Start(params string[] lines) => ServerProcess.Start(
        Needs.Program("dnsmasq", "dnsmasq-base"),
        file => ["--keep-in-foreground", "--pid-file=", $"--conf-file={file}"],
        port =>
        [
            $"port={port}",
            "listen-address=127.0.0.1",
            "bind-interfaces",
            "no-resolv",
            "no-hosts",
            "log-facility=-",
            "log-queries",
            "local-ttl=60",
            "local=/test/arpa/",
            .. lines,
        ]);
}
