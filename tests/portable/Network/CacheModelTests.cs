using System.Collections;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class CacheModelTests
{
    private const int Names = 12;

    [TestMethod]
    [DataRow(1, 1000)]
    [DataRow(5, 1000)]
    [DataRow(8, 160)]
    [DataRow(8, 48)]
    public void Random_look_ups_hit_exactly_what_a_simple_list_would_hold(int entries, int bytes)
    {
        Rig rig = new();
        rig.Options.CacheEntries = entries;
        rig.Options.CacheBytes = bytes;
        rig.Server.Script = query => query.Send(query.Reply().Addresses(query.Name, AddressesOf(query.Name)));
        SeededRandom random = new(entries + bytes);
        ArrayList held = new();
        for (int step = 0; step < 300; step++)
        {
            int number = random.Below(Names);
            string name = Check.NameOf(1 + number * number / 3, (char)('a' + number)) + ".test";
            if (random.Below(40) == 0)
            {
                rig.Resolver.FlushCache();
                held.Clear();
            }

            bool wasHeld = held.Contains(name);
            HostEntry entry = rig.Entry(random.Below(3) == 0 ? name.ToUpper() : name);
            Check.From(wasHeld ? AnswerSource.Cache : AnswerSource.Dns, entry);
            Assert.AreEqual(name, entry.Name.ToLower());
            Assert.AreEqual(AddressesOf(name), entry.AddressCount);
            Assert.AreEqual("10.0.0." + entry.AddressCount.ToString(), Netdb.InetNtop(entry.GetAddress(entry.AddressCount - 1)));

            held.Remove(name);
            if (RoomOf(name) <= bytes)
            {
                held.Add(name);
            }

            while (held.Count > entries || RoomOf(held) > bytes)
            {
                held.RemoveAt(0);
            }

            Assert.AreEqual(held.Count, rig.Resolver.GetStatistics().CacheEntries);
        }
    }

    private static int AddressesOf(string name) => 1 + name.Length % 4;

    private static int RoomOf(string name) => name.Length + 2 + AddressesOf(name) * 4;

    private static int RoomOf(ArrayList names)
    {
        int room = 0;
        foreach (string name in names)
        {
            room += RoomOf(name);
        }

        return room;
    }
}
