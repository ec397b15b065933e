using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>The mistakes that RFC 9267 lists, and replies that are not ours.</summary>
[TestClass]
public class BadReplyTests
{
    private const string Name = "a.example";
    private const int FirstRecord = 27;

    [TestMethod]
    [DataRow("pointer to itself")]
    [DataRow("label then pointer back to it")]
    [DataRow("pointer forward")]
    [DataRow("pointer past the end")]
    [DataRow("pointer into the header")]
    [DataRow("pointers without end")]
    [DataRow("label type 01")]
    [DataRow("label type 10")]
    [DataRow("name over 255 bytes")]
    [DataRow("name without its zero")]
    [DataRow("data length past the end")]
    [DataRow("address too short")]
    [DataRow("address too long")]
    [DataRow("cname shorter than its data")]
    [DataRow("cname longer than its data")]
    [DataRow("cname that loops")]
    [DataRow("count above the records")]
    [DataRow("huge count")]
    [DataRow("soa too short")]
    [DataRow("extended error")]
    public void A_malformed_reply_is_a_clean_failure_and_hides_no_other_servers_answer(string mistake)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(Malformed(query.Reply(), mistake));
        Check.Fails(Reason.BadReply, rig.Find(Name));
        Check.Between(0, 100, rig.Elapsed);
        Assert.AreEqual(0, rig.Network.OpenLinks);

        rig = new Rig(2);
        rig.Server.Script = query => query.Send(Malformed(query.Reply(), mistake));
        rig.Servers[1].Holds(Name, "192.0.2.1").RoundTrip = 100;
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
    }

    [TestMethod]
    public void No_cut_of_a_reply_exposes_the_bytes_of_an_earlier_one()
    {
        Rig rig = new();
        rig.Options.CacheEntries = 0;
        rig.Options.TimeoutMilliseconds = 100;
        rig.Server.Tcp = TcpMode.Refuse;
        int whole = Whole(new Packet(0, Name, Packet.TypeA)).Length;
        for (int length = 0; length < whole; length++)
        {
            int cut = length;
            rig.Server.Script = query => query.Send(Whole(query.Reply()));
            Assert.AreEqual("192.0.2.1", rig.Find(Name));
            rig.Server.Script = query => query.Send(Whole(query.Reply()).Cut(cut));
            Assert.IsNull(rig.Entry(Name), cut.ToString());
        }
    }

    [TestMethod]
    public void Replies_that_are_not_ours_are_ignored_and_counted_and_the_real_one_is_used()
    {
        Rig rig = new();
        rig.Server.Script = query =>
        {
            query.Send(Evil(new Packet(query.Id ^ 0x100, Name, Packet.TypeA)));
            query.Send(Evil(new Packet(query.Id ^ 1, Name, Packet.TypeA)));
            query.Send(Evil(new Packet(query.Id ^ 2, Name, Packet.TypeA)));
            query.Send(Evil(query.Reply()), 0, Peer.Parse("192.168.1.66"));
            query.Send(Evil(query.Reply()), 0, Peer.Parse("192.168.1.1:5353"));
            query.Send(Evil(new Packet(query.Id, "b.example", Packet.TypeA)));
            query.Send(Evil(new Packet(query.Id, "a.example.x", Packet.TypeA)));
            query.Send(Evil(new Packet(query.Id, Name, Packet.TypeAaaa)));
            query.Send(Evil(new Packet(query.Id, null, 0)));
            query.Send(new Packet(query.Id, null, 0).Code(Packet.NxDomain));
            query.Send(Evil(query.Reply()).Set(FirstRecord - 1, 3));
            query.Send(Evil(query.Reply()).Set(2, 0x01));
            query.Send(Evil(query.Reply()).Set(2, 0xA9));
            query.Send(Evil(query.Reply()).Set(5, 2));
            query.Send(query.Reply().Cut(0));
            query.Send(query.Reply().Address(Name, "192.0.2.1"), 50);
        };
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
        Assert.AreEqual(15, rig.Resolver.GetStatistics().IgnoredReplies);
        Assert.AreEqual(1, rig.Server.QueryCount);
    }

    [TestMethod]
    public void A_stream_of_false_replies_does_not_stretch_the_deadline()
    {
        Rig rig = new();
        rig.Server.Script = query =>
        {
            for (int i = 0; i < 20; i++)
            {
                query.Send(new Packet(query.Id ^ 0x100, Name, Packet.TypeA), i * 100);
            }
        };
        Check.Fails(Reason.TimedOut, rig.Find(Name));
        Assert.AreEqual(4000, rig.Elapsed);
    }

    [TestMethod]
    public void A_refusal_without_the_question_still_counts()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(new Packet(query.Id, null, 0).Code(Packet.Refused));
        Check.Fails(Reason.Refused, rig.Find(Name));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(10)]
    [DataRow((int)' ')]
    [DataRow((int)'.')]
    [DataRow((int)';')]
    [DataRow((int)'<')]
    [DataRow((int)'{')]
    [DataRow(0xC3)]
    public void A_name_with_an_unsafe_byte_never_reaches_the_caller(int unsafeByte)
    {
        byte[] target = { 3, (byte)'a', (byte)unsafeByte, (byte)'b', 1, (byte)'x', 0 };
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Record(Name, Packet.TypeCname, 300, target).Raw(target).Body(Packet.TypeA, 300, new byte[] { 192, 0, 2, 1 }));
        HostEntry entry = rig.Entry(Name);
        Assert.AreEqual(Name + " 192.0.2.1", Rig.NamesOf(entry) + " " + Rig.AddressesOf(entry));

        rig.Server.Script = query => query.Send(query.Reply().Record(query.Name, Packet.TypeCname, 300, target));
        Check.Fails(Reason.BadReply, rig.Find("b.example"));
        rig.Server.Script = query => query.Send(query.Reply().Record(query.Name, Packet.TypePtr, 300, target));
        Check.Fails(Reason.BadReply, rig.Reverse("192.0.2.1"));
        rig.Server.Script = query => query.Send(query.Reply().Record(query.Name, Packet.TypePtr, 300, target).Ptr(query.Name, "good.example"));
        Assert.AreEqual("good.example", rig.Reverse("192.0.2.1"));
    }

    [TestMethod]
    public void A_ptr_target_that_is_empty_or_looks_like_an_address_is_no_name()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Ptr(query.Name, "10.1.1.1").Ptr(query.Name, ""));
        Check.Fails(Reason.BadReply, rig.Reverse("192.0.2.1"));
    }

    private static Packet Evil(Packet reply) => reply.Address(Name, "6.6.6.6");

    private static Packet Whole(Packet reply) => reply.Cname(Name, "b.example").Address("b.example", "192.0.2.1");

    private static Packet Malformed(Packet reply, string mistake)
    {
        byte[] address = { 6, 6, 6, 6 };
        return mistake switch
        {
            "pointer to itself" => reply.Number(0xC000 | FirstRecord).Body(Packet.TypeA, 1, address),
            "label then pointer back to it" => reply.Number(0x0100 | 'a').Number(0xC000 | FirstRecord).Body(Packet.TypeA, 1, address),
            "pointer forward" => reply.Number(0xC000 | FirstRecord + 12).Body(Packet.TypeA, 1, new byte[4]),
            "pointer past the end" => reply.Number(0xFFFF).Body(Packet.TypeA, 1, address),
            "pointer into the header" => reply.Number(0xC004).Body(Packet.TypeA, 1, address),
            "pointers without end" => PointerChain(reply).Body(Packet.TypeA, 1, address),
            "label type 01" => reply.Number(0x400C).Body(Packet.TypeA, 1, address),
            "label type 10" => reply.Number(0x800C).Body(Packet.TypeA, 1, address),
            "name over 255 bytes" => reply.Cname(Name, Check.NameOf(250) + "." + Name),
            "name without its zero" => reply.Record(Name, Packet.TypeCname, 1, new byte[] { 1, (byte)'b' }),
            "data length past the end" => Evil(reply).Set(FirstRecord + 10, 0xFF),
            "address too short" => reply.Record(Name, Packet.TypeA, 1, new byte[3]),
            "address too long" => reply.Record(Name, Packet.TypeA, 1, new byte[16]),
            "cname shorter than its data" => reply.Record(Name, Packet.TypeCname, 1, new byte[] { 1, (byte)'b', 0, 0 }),
            "cname longer than its data" => Evil(reply.Record(Name, Packet.TypeCname, 1, new byte[] { 1, (byte)'b' })),
            "cname that loops" => reply.Record(Name, Packet.TypeCname, 1, new byte[] { 0xC0, FirstRecord + 12 }),
            "count above the records" => Evil(reply).Set(7, 2),
            "huge count" => reply.Set(6, 0xFF).Set(7, 0xFF),
            "soa too short" => reply.Authority().Record("example", Packet.TypeSoa, 1, new byte[10]),
            _ => reply.Additional().Opt(1),
        };
    }

    /// <summary>A record that holds a hundred pointers, each to the one before, and an owner that points to the last.</summary>
    private static Packet PointerChain(Packet reply)
    {
        const int Start = FirstRecord + 12;
        byte[] chain = new byte[200];
        for (int i = 0; i < chain.Length; i += 2)
        {
            chain[i] = 0xC0;
            chain[i + 1] = (byte)(i == 0 ? 12 : Start + i - 2);
        }

        return reply.Record(Name, Packet.TypeTxt, 1, chain).Number(0xC000 | Start + chain.Length - 2);
    }
}
