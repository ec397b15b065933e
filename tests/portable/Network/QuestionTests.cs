using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

/// <summary>The state machine alone, with no link and no clock.</summary>
[TestClass]
public class QuestionTests
{
    private const string Name = "a.example";

    [TestMethod]
    public void It_asks_the_first_server_and_wakes_when_that_is_late()
    {
        Question question = Begin(out NameServer[] servers);
        Assert.AreEqual((int)Transport.Udp, (int)question.Schedule.NextSend(0, out NameServer first, out _));
        Assert.IsTrue(first == servers[0]);
        Assert.AreEqual((int)Transport.None, (int)question.Schedule.NextSend(0, out _, out _));
        Assert.AreEqual(300L, question.Advance(0));
    }

    [TestMethod]
    public void A_late_reply_to_the_first_try_gives_the_true_round_trip()
    {
        Question question = Begin(out NameServer[] servers);
        int firstId = Send(question, 0);
        Assert.AreNotEqual(firstId, Send(question, 300));
        Deliver(question, servers[0], new Packet(firstId, Name, Packet.TypeA).Address(Name, "192.0.2.1"), 350);
        Assert.IsTrue(question.HasRecords);
        Assert.AreEqual(350, servers[0].RoundTrip);
    }

    [TestMethod]
    public void A_later_servers_denial_is_held_until_the_first_has_had_its_time()
    {
        Question question = Begin(out NameServer[] servers);
        Send(question, 0);
        Send(question, 300);
        Deliver(question, servers[1], new Packet(Send(question, 300), Name, Packet.TypeA).Code(Packet.NxDomain), 305);
        Assert.AreEqual(390L, question.Advance(305));
        Assert.IsTrue(question.IsOpen);
        Assert.AreEqual(Attempt.Never, question.Advance(390));
        Check.Is(Reason.NameNotFound, question.Outcome);
    }

    [TestMethod]
    public void A_server_is_dead_only_after_two_different_names_have_met_silence()
    {
        NameServer server = new(Peer.Parse("192.0.2.53"));
        server.NoteAnswer(10, 0);
        server.NoteSilence(1, 100);
        server.NoteSilence(1, 200);
        Assert.AreEqual((int)ServerHealth.Suspect, (int)server.Health);
        server.NoteSilence(2, 300);
        Assert.AreEqual((int)ServerHealth.Dead, (int)server.Health);
    }

    private static Question Begin(out NameServer[] servers)
    {
        ServerList list = new(ServerPreference.First);
        list.Replace(new[] { Peer.Parse("192.0.2.53"), Peer.Parse("192.0.2.54") }, false);
        servers = list.All;
        Answer answer = new(4, 256);
        answer.Ask(Name);
        Question question = new(new Terms(list) { Timeout = 4000, GraceLimit = 4000, CanAskServers = true }) { Type = Packet.TypeA };
        question.Reset(answer);
        question.Begin(1234, 0);
        return question;
    }

    private static int Send(Question question, long now)
    {
        Assert.AreEqual((int)Transport.Udp, (int)question.Schedule.NextSend(now, out _, out int id));
        return id;
    }

    private static void Deliver(Question question, NameServer from, Packet reply, long now) =>
        Assert.AreEqual((int)Uptake.Taken, (int)question.OnReply(from, new ReplyParser(reply.ToBytes()) { Length = reply.Length }, now, out _));
}
