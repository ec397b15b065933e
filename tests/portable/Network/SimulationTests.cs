using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

/// <summary>
/// Seeded networks: a round trip of 1 ms to 10 s, up to 30% loss each way, and one to four servers. One knows the name,
/// those before it are dead or refuse, and those after it are of any kind, so that they may deny it.
/// </summary>
[TestClass]
public class SimulationTests
{
    private const string Name = "a.example";
    private const string Right = "192.0.2.1";
    private const int NetworksPerRow = 12;
    private const int LookUps = 8;

    /// <summary>A question is sent to one server at most this often.</summary>
    private const int MostTries = 9;

    private enum Kind
    {
        Dead,
        Refusing,
        Good,
        Slow,
        Denying,
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    [DataRow(3)]
    public void With_no_loss_every_answer_is_right_and_each_server_is_asked_about_once(int row)
    {
        for (int seed = row * NetworksPerRow; seed < (row + 1) * NetworksPerRow; seed++)
        {
            Rig rig = Build(seed, 0, out int knower, out string network);
            int before = 0;
            for (int i = 0; i < LookUps; i++)
            {
                before = i == 3 ? rig.Queries : before;

                // A slow server that has never been heard cannot be told from a dead one, so at first a later one's denial may stand.
                bool isUnheard = rig.Resolver.GetStatistics().Servers[knower].RoundTrip < 0;
                string found = rig.Find(Name);
                Assert.IsTrue(found == Right || i < 2 && isUnheard && found == Rig.Failure(Reason.NameNotFound), network + ": " + found);
                rig.Pass(1);
            }

            int most = (LookUps - 3) * (knower + 1) * 3 / 2;
            Assert.IsTrue(rig.Queries - before <= most, network + " sent " + (rig.Queries - before).ToString());
        }
    }

    [TestMethod]
    [DataRow(5)]
    [DataRow(15)]
    [DataRow(30)]
    public void With_loss_nearly_all_look_ups_succeed_with_bounded_packets_and_a_live_server_is_not_overruled_before_the_deadline(int loss)
    {
        int failures = 0;
        int queries = 0;
        int servers = 0;
        for (int seed = loss * NetworksPerRow; seed < (loss + 1) * NetworksPerRow; seed++)
        {
            Rig rig = Build(seed, loss, out int knower, out string network);
            for (int i = 0; i < LookUps; i++)
            {
                int before = rig.Queries;
                bool isKnownAlive = rig.Resolver.GetStatistics().Servers[knower].Health == ServerHealth.Alive;
                bool isRight = rig.Find(Name) == Right;
                Assert.IsTrue(isRight || !isKnownAlive || rig.Elapsed == rig.Options.TimeoutMilliseconds, network);
                Check.Between(1, MostTries * rig.Servers.Length, rig.Queries - before);
                failures += isRight || !isKnownAlive ? 0 : 1;
                rig.Pass(1);
            }

            queries += rig.Queries;
            servers += knower + 1;
        }

        Check.Between(0, loss < 30 ? 0 : 2, failures);
        Check.Between(servers * LookUps, servers * LookUps * (loss < 30 ? 2 : 3), queries);
    }

    /// <summary>The deadline is as a user would set it for such a link: the default, or 15 of the slowest round trips.</summary>
    private static Rig Build(int seed, int loss, out int knower, out string network)
    {
        SeededRandom random = new(seed);
        int[] roundTrips = { 1, 8, 30, 120, 700, 2000, 5000, 10_000 };
        int roundTrip = roundTrips[random.Below(roundTrips.Length)];
        Rig rig = new(1 + random.Below(4), seed);
        knower = random.Below(rig.Servers.Length);
        rig.Options.TimeoutMilliseconds = roundTrip < 100 ? 4000 : roundTrip * 45;
        network = "seed " + seed.ToString() + ", " + roundTrip.ToString() + " ms, kinds";
        for (int i = 0; i < rig.Servers.Length; i++)
        {
            Kind kind = (Kind)(i == knower ? 2 + random.Below(2) : random.Below(i < knower ? 2 : 5));
            network += " " + ((int)kind).ToString();
            FakeServer server = rig.Servers[i].Holds(Name, Right);
            server.Ttl = 0;
            int code = kind == Kind.Refusing ? Packet.Refused : 0;
            SlowPath.Lay(server, kind == Kind.Slow ? roundTrip * 3 : roundTrip, kind == Kind.Dead ? 100 : loss, random, kind == Kind.Denying ? Packet.NxDomain : code);
        }

        return rig;
    }
}
