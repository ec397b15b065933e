namespace NanoResolver.Integration;

internal static class Unbound
{
    /// <summary>
    /// Starts unbound with these lines of its <c>server:</c> clause; <see cref="Record"/> makes one.
    /// An unknown name under <c>test</c> or <c>arpa</c> is NXDOMAIN, and any other is refused.
    /// </summary>
    internal static ServerProcess Start(params string[] lines) => ServerProcess.Start(
        Needs.Program("unbound", "unbound"),
        file => ["-d", "-p", "-c", file],
        port =>
        [
            "server:",
            "interface: 127.0.0.1",
            $"port: {port}",
            "username: \"\"",
            "chroot: \"\"",
            "directory: \"\"",
            "use-syslog: no",
            "log-queries: yes",
            "do-ip6: no",
            "module-config: iterator",
            "do-not-query-address: 0.0.0.0/0",
            "local-zone: . refuse",
            "local-zone: test. static",
            "local-zone: arpa. static",
            Record("test. 60 SOA ns.test. admin.test. 1 3600 600 86400 60"),
            .. lines,
            "remote-control:",
            "control-enable: no",
        ]);

    /// <summary>The line that serves a record, given as in a zone file: <c>plc.test. 60 A 192.0.2.1</c>.</summary>
    internal static string Record(string record) => $"local-data: '{record}'";
}
