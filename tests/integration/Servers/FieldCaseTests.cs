using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using NanoResolver.Platform;

namespace NanoResolver.Integration;

/// <summary>Network faults that only real sockets show.</summary>
[TestClass]
public sealed class FieldCaseTests
{
    private const string Answer = "host.test () 192.0.2.1";

    [TestMethod]
    [DataRow("127.0.0.2", true, DisplayName = "another address, the same port")]
    [DataRow("127.0.0.1", false, DisplayName = "the same address, another port")]
    public void Reply_from_elsewhere_is_ignored_and_counted(string address, bool samePort)
    {
        Needs.Linux();
        using Socket stranger = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        using ScriptedServer server = new(query =>
        {
            stranger.SendTo(query.Reply().Address("203.0.113.66").ToArray(), query.From!);
            return Honest(query);
        });
        stranger.Bind(new IPEndPoint(IPAddress.Parse(address), samePort ? server.EndPoint.Port : 0));
        using LiveResolver live = new(server.Peer);

        Assert.AreEqual(Answer, Found.ByName(live.Resolver, "host.test").ToString());
        Assert.IsGreaterThanOrEqualTo(1, live.Resolver.GetStatistics().IgnoredReplies);
    }

    [TestMethod]
    public void Empty_oversized_and_misnumbered_datagrams_do_not_end_the_wait()
    {
        ScriptedServer? server = null;
        using (server = new(query =>
        {
            byte[] wrongId = query.Reply().Address("203.0.113.66").ToArray();
            wrongId[1] ^= 1;
            Array.ForEach([[], new byte[9000], wrongId], noise => server!.Send(noise, query.From!));
            return Honest(query);
        }))
        {
            using LiveResolver live = new(server.Peer);
            Assert.AreEqual(Answer, Found.ByName(live.Resolver, "host.test").ToString());
        }
    }

    [TestMethod]
    public void Each_look_up_has_an_unpredictable_port_and_id()
    {
        ConcurrentDictionary<string, WireQuery> seen = new();
        using ScriptedServer server = new(query => Honest(seen.GetOrAdd(query.Name, query)));
        using LiveResolver live = new(server.Peer);
        string[] names = [.. Enumerable.Range(0, 200).Select(i => $"host{i}.test")];
        Assert.IsTrue(names.All(name => live.Resolver.GetHostByName(name) != null));

        foreach (int[] values in new int[][] { [.. names.Select(name => seen[name].From!.Port)], [.. names.Select(name => seen[name].Id)] })
        {
            // A counter, whatever its stride, has one step.
            Assert.IsGreaterThan(180, values.Zip(values.Skip(1), (a, b) => b - a).Distinct().Count());
            Assert.IsGreaterThan(10_000, values.Max() - values.Min());
        }
    }

    [TestMethod]
    [DataRow(1, 10)]
    [DataRow(37, 100)]
    [DataRow(5000, 250)]
    public void Tcp_answer_in_pieces_gives_as_many_addresses_as_fit(int pieceBytes, int count)
    {
        using Leaks leaks = new();
        using ScriptedServer server = new(query => query.OverTcp ? Many(query, count) : Cut(query)) { PieceBytes = pieceBytes };
        using LiveResolver live = new(server.Peer);

        Found found = Found.ByName(live.Resolver, "host.test");

        CollectionAssert.AreEqual(Enumerable.Range(1, 8).Select(i => $"192.0.2.{i}").ToArray(), found.Addresses, found.ToString());
        Assert.IsTrue(found.Truncated);
    }

    [TestMethod]
    public void Datagram_cut_at_512_bytes_with_tc_clear_is_fetched_over_tcp()
    {
        using ScriptedServer server = new(query => query.OverTcp ? Many(query, 40) : Many(query, 40)[..512]);
        using LiveResolver live = new(server.Peer);

        Assert.HasCount(8, Found.ByName(live.Resolver, "host.test").Addresses);
        Assert.AreEqual(1, server.Connections);
    }

    [TestMethod]
    [Timeout(10_000, CooperativeCancellation = false)]
    public void Stalled_tcp_connect_ends_at_the_deadline()
    {
        using Leaks leaks = new();
        using ScriptedServer server = new(Cut);
        server.StopTcp();
        using BlackHole hole = new("127.0.0.1", server.EndPoint.Port);
        using LiveResolver live = new(new ResolverOptions { TimeoutMilliseconds = 400 }, server.Peer);

        Assert.AreEqual(ReturnCode.TryAgain, Found.ByName(live.Resolver, "host.test").Reason.ToReturnCode());
    }

    [TestMethod]
    [DataRow(true, DisplayName = "connect stalls")]
    [DataRow(false, DisplayName = "connects, then says nothing")]
    public void One_servers_stalled_tcp_does_not_hide_anothers_answer(bool stallConnect)
    {
        using Leaks leaks = new();
        using ScriptedServer stalled = new(query => query.OverTcp ? null : Cut(query));
        using ScriptedServer slow = new(query =>
        {
            Thread.Sleep(100);
            return query.OverTcp ? Honest(query) : Cut(query);
        });
        if (stallConnect)
        {
            stalled.StopTcp();
        }

        using BlackHole? hole = stallConnect ? new("127.0.0.1", stalled.EndPoint.Port) : null;
        using LiveResolver live = new(stalled.Peer, slow.Peer);

        Assert.AreEqual(Answer, Found.ByName(live.Resolver, "host.test").ToString());
    }

    [TestMethod]
    public void Answer_that_fits_with_edns_needs_no_tcp()
    {
        using ScriptedServer server = new(query => query.OverTcp ? null : query.HasEdns ? Many(query, 60) : Cut(query));
        using LiveResolver live = new(server.Peer);

        Assert.HasCount(8, Found.ByName(live.Resolver, "host.test").Addresses);
    }

    [TestMethod]
    public void Closed_port_of_the_first_server_does_not_hide_the_second()
    {
        using ScriptedServer server = new(Honest);
        using LiveResolver live = new(Peer.Parse($"127.0.0.1:{Loopback.FreePort()}")!, server.Peer);

        Assert.AreEqual(Answer, Found.ByName(live.Resolver, "host.test").ToString());
    }

    [TestMethod]
    [DataRow("127.0.0.1", "::1")]
    [DataRow("::1", "127.0.0.1")]
    public void Server_of_one_family_covers_for_a_silent_one_of_the_other(string silentAddress, string liveAddress)
    {
        Needs.IPv6Loopback();
        using Leaks leaks = new();
        using ScriptedServer silent = new(_ => null, silentAddress);
        using ScriptedServer server = new(query => query.OverTcp || query.Name == "host.test" ? Honest(query) : Cut(query), liveAddress);
        using LiveResolver live = new(silent.Peer, server.Peer);

        Assert.AreEqual(Answer, Found.ByName(live.Resolver, "host.test").ToString());
        Assert.AreEqual("big.test () 192.0.2.1", Found.ByName(live.Resolver, "big.test").ToString());
    }

    [TestMethod]
    public async Task Waiting_look_up_does_not_hold_up_another_thread()
    {
        using ManualResetEventSlim asked = new();
        using ManualResetEventSlim released = new();
        using ScriptedServer server = new(query =>
        {
            asked.Set();
            return query.Name == "host.test" || released.IsSet ? Honest(query) : null;
        });
        using LiveResolver live = new(server.Peer);
        Task<Found> waiting = Task.Run(() => Found.ByName(live.Resolver, "slow.test"));
        Assert.IsTrue(asked.Wait(10_000));

        Assert.AreEqual(Answer, Found.ByName(live.Resolver, "host.test").ToString());
        released.Set();
        Assert.AreEqual("slow.test () 192.0.2.1", (await waiting).ToString());
    }

    private static byte[] Honest(WireQuery query) => Many(query, 1);

    private static byte[] Cut(WireQuery query) => query.Reply().Truncated().ToArray();

    private static byte[] Many(WireQuery query, int count) =>
        Enumerable.Range(1, count).Aggregate(query.Reply(), (reply, i) => reply.Address($"192.0.2.{i}")).ToArray();
}
