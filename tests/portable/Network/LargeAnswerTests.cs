using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class LargeAnswerTests
{
    private const string Name = "big.example";

    [TestMethod]
    [DataRow(1)]
    [DataRow(7)]
    [DataRow(5000)]
    public void Tcp_gives_as_many_of_a_hundred_addresses_as_fit_however_they_arrive(int pieceSize)
    {
        Rig rig = new();
        rig.Server.PieceSize = pieceSize;
        rig.Server.Script = OnlyOverTcp;
        HostEntry entry = rig.Entry(Name);
        Assert.AreEqual(8, entry.AddressCount);
        Assert.IsTrue(entry.Truncated);
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    public void A_datagram_larger_than_the_buffer_fills_the_answer_without_tcp()
    {
        Rig rig = new();
        rig.Server.Tcp = TcpMode.Refuse;
        rig.Server.Script = query => query.Send(query.Reply().Addresses(Name, 100));
        HostEntry entry = rig.Entry(Name);
        Assert.AreEqual(8, entry.AddressCount);
        Assert.IsTrue(entry.Truncated);
    }

    [TestMethod]
    [DataRow(0, 12)]
    [DataRow(1, 12)]
    [DataRow(0, 23)]
    public void A_truncated_reply_with_no_question_leads_to_tcp(int questions, int length)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(
            query.OverTcp ? query.Reply().Address(Name, "192.0.2.1") : query.Reply().Truncated().Set(5, questions).Cut(length));
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Check.Between(0, 100, rig.Elapsed);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void A_slow_tcp_server_has_a_second_turn(bool otherRefuses)
    {
        Rig rig = new(2);
        rig.Server.Script = query => query.Send(query.OverTcp ? query.Reply().Address(Name, "192.0.2.1") : query.Reply().Truncated(), query.OverTcp ? 1300 : 0);
        rig.Servers[1].Script = query => query.Send(query.Reply().Truncated());
        rig.Servers[1].Tcp = otherRefuses ? TcpMode.Refuse : TcpMode.NeverConnect;
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    public void Servfail_to_edns_is_try_again_when_there_is_no_tcp()
    {
        Rig rig = new();
        rig.Server.Tcp = TcpMode.Refuse;
        rig.Server.Script = query => query.Send(query.EdnsSize == 0 ? query.Reply().Truncated() : query.Reply().Code(Packet.ServFail));
        Check.Fails(Reason.ServerFailure, rig.Find(Name));
    }

    [TestMethod]
    public void Tcp_has_room_for_as_many_names_as_the_answer_has()
    {
        Rig rig = new();
        rig.Options.NameBytes = 4096;
        rig.Server.Script = query =>
        {
            Packet reply = query.Reply();
            string owner = Name;
            for (int i = 0; i < 8 && query.OverTcp; i++)
            {
                reply.Cname(owner, owner = Check.NameOf(200, (char)('b' + i)));
            }

            query.Send(query.OverTcp ? reply.Address(owner, "192.0.2.1") : reply.Truncated());
        };
        Assert.AreEqual(8, rig.Entry(Name).AliasCount);
    }

    [TestMethod]
    public void An_answer_cut_for_few_addresses_is_not_served_to_a_hostent_with_less_room_for_names()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Addresses(Name, 4));
        using HostEntryData data = new();
        Check.Is(Reason.None, rig.Resolver.GetHostByName(Name, Family.Inet, new HostEntry(1, 512), data));
        Assert.AreEqual(4, rig.Entry(Name).AddressCount);
    }

    [TestMethod]
    public void A_large_hostent_gets_all_hundred()
    {
        Rig rig = new();
        rig.Options.MaxAddresses = 100;
        rig.Server.Script = OnlyOverTcp;
        HostEntry entry = rig.Entry(Name);
        Assert.AreEqual(100, entry.AddressCount);
        Assert.IsFalse(entry.Truncated);
    }

    [TestMethod]
    public void Edns_gives_the_answer_when_tcp_never_would()
    {
        Rig rig = new();
        rig.Server.Tcp = TcpMode.NeverConnect;
        rig.Server.Script = query => query.Send(query.EdnsSize == 0 ? query.Reply().Truncated() : query.Reply().Addresses(Name, 40).Additional().Opt());
        Assert.AreEqual(8, rig.Entry(Name).AddressCount);
        Assert.AreEqual(20, rig.Elapsed);
        Assert.AreEqual(0, rig.Server[0].EdnsSize);
        Assert.AreEqual(1232, rig.Server[1].EdnsSize);
    }

    [TestMethod]
    public void Over_512_bytes_unasked_are_used()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Addresses(Name, 60));
        Assert.AreEqual(8, rig.Entry(Name).AddressCount);
        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    [DataRow(512, 1232)]
    [DataRow(509, 1232)]
    [DataRow(2000, 1232)]
    [DataRow(2000, 512)]
    public void A_datagram_cut_with_tc_clear_is_fetched_over_tcp(int cutAt, int replyBytes)
    {
        Rig rig = new();
        rig.Options.ReplyBytes = replyBytes;
        rig.Options.MaxAddresses = 90;
        rig.Server.Script = query => query.Send(query.Reply().Addresses(Name, 90).Cut(query.OverTcp ? 9999 : cutAt));
        Assert.AreEqual(90, rig.Entry(Name).AddressCount);
        Assert.AreEqual(1, rig.Server.Connections);
    }

    [TestMethod]
    [DataRow("formerr")]
    [DataRow("bare formerr")]
    [DataRow("servfail")]
    [DataRow("badvers")]
    [DataRow("silence")]
    [DataRow("swapped")]
    public void A_server_that_mishandles_edns_still_gives_small_and_large_answers(string fault)
    {
        Rig rig = new();
        rig.Server.Tcp = fault == "swapped" ? TcpMode.Refuse : TcpMode.Accept;
        rig.Server.Script = query =>
        {
            if (query.EdnsSize == 0)
            {
                query.Send(query.Name != Name || query.OverTcp ? query.Reply().Address(query.Name, "192.0.2.1") : query.Reply().Truncated());
            }
            else if (fault != "silence")
            {
                query.Send(fault switch
                {
                    "formerr" => query.Reply().Code(Packet.FormErr),
                    "bare formerr" => new Packet(query.Id, null, 0).Code(Packet.FormErr),
                    "servfail" => query.Reply().Code(Packet.ServFail),
                    "badvers" => query.Reply().Additional().Opt(1),
                    _ => query.Reply().Opt().Additional().Address(Name, "192.0.2.1"),
                });
            }
        };
        Assert.AreEqual("192.0.2.1", rig.Find("small.example"));
        Assert.AreEqual(10, rig.Elapsed);
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Check.Between(0, 400, rig.Elapsed);
    }

    [TestMethod]
    public void A_truncated_header_alone_also_leads_to_tcp()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.OverTcp ? query.Reply().Address(Name, "192.0.2.1") : new Packet(query.Id, null, 0).Truncated());
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
    }

    [TestMethod]
    [DataRow((int)TcpMode.NeverConnect, (int)Reason.TimedOut, 4000)]
    [DataRow((int)TcpMode.Refuse, (int)Reason.TcpFailed, 20)]
    public void Tcp_that_fails_ends_by_the_deadline(int mode, int reason, int elapsed)
    {
        Rig rig = new();
        rig.Server.Tcp = (TcpMode)mode;
        rig.Server.Script = OnlyOverTcp;
        Check.Fails((Reason)reason, rig.Find(Name));
        Assert.AreEqual(elapsed, rig.Elapsed);
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void One_servers_stalled_tcp_does_not_hide_anothers_answer(bool otherNeedsTcp)
    {
        Rig rig = new(2);
        rig.Server.Tcp = TcpMode.NeverConnect;
        rig.Server.Script = OnlyOverTcp;
        rig.Servers[1].RoundTrip = 50;
        rig.Servers[1].Script = query => query.Send(otherNeedsTcp && !query.OverTcp ? query.Reply().Truncated() : query.Reply().Address(Name, "192.0.2.1"));
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Check.Between(380, otherNeedsTcp ? 520 : 400, rig.Elapsed);
        Assert.AreEqual(0, rig.Network.OpenLinks);
    }

    [TestMethod]
    public void Both_families_share_one_connection()
    {
        Rig rig = new();
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Server.Holds(Name, "192.0.2.1", "2001:db8::1").Script = query => query.Send(query.OverTcp ? rig.Server.ReplyTo(query) : query.Reply().Truncated());
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info(Name));
        Assert.AreEqual(1, rig.Server.Connections);
    }

    private static void OnlyOverTcp(Query query) => query.Send(query.OverTcp ? query.Reply().Addresses(Name, 100) : query.Reply().Truncated());
}
