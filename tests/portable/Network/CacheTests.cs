using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class CacheTests
{
    private const string Name = "a.example";

    [TestMethod]
    [DataRow(60, 86400, 60)]
    [DataRow(86400, 60, 60)]
    [DataRow(int.MaxValue, int.MaxValue, 86400)]
    public void Chain_expires_with_its_shortest_ttl_and_within_a_day(int cnameTtl, int addressTtl, int seconds)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Cname(Name, "b.example", cnameTtl).Address("b.example", "192.0.2.1", addressTtl));
        rig.Find(Name);
        rig.Pass(seconds - 1);
        Check.From(AnswerSource.Cache, rig.Entry(Name));
        rig.Pass(1);
        Check.From(AnswerSource.Dns, rig.Entry(Name));
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(-1)]
    public void A_ttl_of_zero_or_with_its_top_bit_set_is_delivered_and_not_cached(int ttl)
    {
        Rig rig = Holding();
        rig.Server.Ttl = ttl;
        Check.From(AnswerSource.Dns, rig.Entry(Name));
        Check.From(AnswerSource.Dns, rig.Entry(Name));
        rig.Server.GoSilent();
        Check.Fails(Reason.TimedOut, rig.Find(Name));
    }

    [TestMethod]
    [DataRow(Packet.NxDomain, "example", 30, 100, 30)]
    [DataRow(Packet.NxDomain, "example", 100, 30, 30)]
    [DataRow(0, "a.example", 100, 30, 30)]
    [DataRow(0, "example", 86400, 86400, 900)]
    [DataRow(Packet.NxDomain, "unrelated", 100, 100, 0)]
    public void A_denial_is_cached_for_as_long_as_its_zones_soa_says(int code, string zone, int ttl, int minimum, int seconds)
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Code(code).Authority().Soa(zone, ttl, minimum));
        string failure = rig.Find(Name);
        if (seconds > 0)
        {
            rig.Pass(seconds - 1);
            Assert.AreEqual(failure, rig.Find(Name));
            Assert.AreEqual(1, rig.Server.QueryCount);
            rig.Pass(1);
        }

        rig.Find(Name);
        Assert.AreEqual(2, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Failures_and_denials_without_an_soa_are_not_cached()
    {
        Rig rig = Holding();
        rig.Server.AlwaysGives(Packet.NxDomain);
        rig.Find(Name);
        rig.Server.AlwaysGives(Packet.ServFail);
        Check.Fails(Reason.ServerFailure, rig.Find(Name));
        rig.Server.Recover();
        Assert.AreEqual("192.0.2.1", rig.Find(Name));
    }

    [TestMethod]
    public void Any_spelling_hits_and_gets_itself_back()
    {
        Rig rig = Holding();
        foreach (string spelling in new[] { Name, "A.Example", "A.Example", Name })
        {
            Assert.AreEqual(spelling, rig.Entry(spelling).Name);
        }

        Assert.AreEqual(Name, rig.Entry(Name + ".").Name);
        Check.Fails(Reason.NoData, rig.Find(Name, Family.Inet6));
        ResolverStatistics statistics = rig.Resolver.GetStatistics();
        Assert.AreEqual(4, statistics.Hits);
        Assert.AreEqual(2, statistics.Misses);
        Assert.AreEqual(2, statistics.Queries);
    }

    [TestMethod]
    public void The_least_recently_used_goes_first()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, 8));
        for (int i = 0; i < 16; i++)
        {
            rig.Find(Numbered(i));
        }

        rig.Find(Numbered(0));
        rig.Find(Numbered(16));
        for (int i = 16; i >= 0; i--)
        {
            if (i != 1)
            {
                Check.From(AnswerSource.Cache, rig.Entry(Numbered(i)));
            }
        }

        Check.From(AnswerSource.Dns, rig.Entry(Numbered(1)));
    }

    [TestMethod]
    public void Entries_of_random_sizes_never_mix()
    {
        Rig rig = new();
        rig.Options.CacheEntries = 6;
        rig.Options.CacheBytes = 400;
        rig.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, 1 + query.Name.Length % 8));
        SeededRandom random = new(7);
        for (int i = 0; i < 300; i++)
        {
            int length = 3 + random.Below(10) * 21;
            HostEntry entry = rig.Entry(Check.NameOf(length));
            Assert.AreEqual(Check.NameOf(length), entry.Name);
            Assert.AreEqual(1 + length % 8, entry.AddressCount);
            Assert.AreEqual("10.0.0." + entry.AddressCount.ToString(), Netdb.InetNtop(entry.GetAddress(entry.AddressCount - 1)));
            rig.Pass(random.Below(40));
        }

        Check.Between(30, 270, rig.Resolver.GetStatistics().Hits);
    }

    [TestMethod]
    public void Flush_forgets_everything_even_in_the_middle_of_a_look_up()
    {
        Rig rig = Holding();
        rig.Find(Name);
        rig.Resolver.FlushCache();
        Assert.AreEqual(0, rig.Resolver.GetStatistics().CacheEntries);
        rig.Network.OnWait = () => new Worker(rig.Resolver.FlushCache).Join();
        Check.From(AnswerSource.Dns, rig.Entry(Name));

        rig.Pass(1000);
        rig.Server.GoSilent();
        Check.Fails(Reason.TimedOut, rig.Find(Name));
    }

    private static string Numbered(int number) => "sensor-" + number.ToString() + ".plant.example.com";

    private static Rig Holding()
    {
        Rig rig = new();
        rig.Server.Holds(Name, "192.0.2.1");
        return rig;
    }
}
