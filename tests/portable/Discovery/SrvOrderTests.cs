using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

[TestClass]
public class SrvOrderTests
{
    private const string Service = "_mqtt._tcp.test";

    [TestMethod]
    public void Lower_priority_comes_first_whatever_the_weight()
    {
        DiscoveryRig rig = With(Zone.Srv(300, 65535, 1, "c"), Zone.Srv(10, 0, 1, "a"), Zone.Srv(20, 9, 1, "b.test"));

        Assert.AreEqual("10 0 1 a.|20 9 1 b.test.|300 65535 1 c.", rig.Query(Service, RecordType.Srv));
    }

    [TestMethod]
    [DataRow(3, 1, 125, 175)]
    [DataRow(1, 1, 75, 125)]
    [DataRow(0, 0, 75, 125)]
    [DataRow(0, 10, 0, 3)]
    [DataRow(65535, 65535, 75, 125)]
    public void Weight_sets_the_chance_to_be_first(int weight, int otherWeight, int least, int most)
    {
        DiscoveryRig rig = With(Zone.Srv(1, weight, 1, "a"), Zone.Srv(1, otherWeight, 2, "longer"));
        int first = 0;
        for (int i = 0; i < 200; i++)
        {
            Check.Is(Reason.None, rig.Rig.Resolver.Query(Service, RecordType.Srv, rig.Records));
            Assert.AreEqual(3, rig.Records.GetPort(0) + rig.Records.GetPort(1));
            first += rig.Records.GetPort(0) == 1 ? 1 : 0;
        }

        Check.Between(least, most, first);
    }

    [TestMethod]
    public void Full_buffer_keeps_the_best_priorities()
    {
        DiscoveryRig rig = With(Zone.Srv(40, 0, 1, "d"), Zone.Srv(30, 0, 1, "c"), Zone.Srv(10, 0, 1, "a"), Zone.Srv(50, 0, 1, "e"), Zone.Srv(20, 0, 1, "b"));
        rig.Records = new RecordSet(32);

        Assert.AreEqual("10 0 1 a.|20 0 1 b....", rig.Query(Service, RecordType.Srv));
    }

    [TestMethod]
    public void Worse_priority_never_stands_in_for_one_that_was_left_out()
    {
        DiscoveryRig rig = With(Zone.Srv(30, 0, 1, "c"), Zone.Srv(10, 0, 1, "a"), Zone.Srv(20, 0, 1, "too-long"), Zone.Srv(40, 0, 1, "d"));
        rig.Records = new RecordSet(32);

        Assert.AreEqual("10 0 1 a....", rig.Query(Service, RecordType.Srv));
    }

    [TestMethod]
    public void Root_target_names_no_host()
    {
        DiscoveryRig rig = With(Zone.Srv(0, 0, 0, ""));

        Assert.AreEqual("0 0 0 .", rig.Query(Service, RecordType.Srv));
        Assert.IsNull(rig.Records.GetHost(0));
    }

    private static DiscoveryRig With(params byte[][] records)
    {
        DiscoveryRig rig = new();
        foreach (byte[] record in records)
        {
            rig.Dns.Add(Service, Packet.TypeSrv, record);
        }

        return rig;
    }
}
