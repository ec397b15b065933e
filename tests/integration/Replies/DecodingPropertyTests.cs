using System.Net;
using ARSoft.Tools.Net;
using ARSoft.Tools.Net.Dns;
using CsCheck;
using TheirName = ARSoft.Tools.Net.DomainName;

namespace NanoResolver.Integration;

/// <summary>What the resolver reads and writes, against ARSoft.Tools.Net's decoding of the same bytes.</summary>
[TestClass]
public sealed class DecodingPropertyTests
{
    private const int PrivateType = 65280;

    // Few distinct labels, so that names share suffixes and pointers lead to pointers.
    private static readonly Gen<string> Names = Gen.OneOf(Gen.OneOfConst("a", "cdn", "edge"), Gen.String[Gen.Char["abcxyzABC019_-"], 1, 8])
        .Array[1, 3].Select(labels => string.Join('.', labels) + ".test");

    private static readonly Gen<string[]> Chains = Names.Array[2, 7].Where(names => names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length);

    private static readonly Gen<string> Addresses = Gen.OneOf(Gen.Byte.Array[4], Gen.Byte.Array[16]).Select(bytes => new IPAddress(bytes).ToString());

    // The last name is a stranger to the chain that the others make. The records come in any order, among others that do not count.
    private static readonly Gen<Case> Cases =
        from names in Chains
        from own in Addresses.ArrayUnique[0, 14]
        from foreign in Addresses.Array[0, 3]
        from blobs in Gen.Byte.Array[0, 30].Array[0, 2]
        from records in Gen.Shuffle<Action<WireReply>>(Records(names, own, foreign, blobs))
        from compress in Gen.Bool.Array[records.Length]
        from overTcp in Gen.Bool
        select new Case(names[0], records, compress, overTcp);

    [TestMethod]
    [DataRow(Family.Inet)]
    [DataRow(Family.Inet6)]
    public void Chain_and_addresses_are_those_that_another_decoder_finds(Family family) => Cases.Check(1500, sample =>
    {
        int type = family == Family.Inet ? WireQuery.A : WireQuery.Aaaa;
        using Resolver resolver = new CannedNetwork(sample.Serve).Start(new ResolverOptions { MaxAddresses = 64 });

        Found found = Found.ByName(resolver, sample.Name, family);

        Found expected = Decode(sample.Reply(WireQuery.For(sample.Name, type)), type);
        Assert.AreEqual(expected.ToString(), found.ToString(), StringComparer.OrdinalIgnoreCase);
        CollectionAssert.AreEqual(expected.Addresses, found.Addresses);
    });

    [TestMethod]
    public void Pointer_is_the_one_that_another_decoder_finds() =>
        Gen.Select(Addresses.Where(address => !IPAddress.IsLoopback(IPAddress.Parse(address))), Chains, Gen.Bool).Check(1000, sample =>
        {
            (string address, string[] names, bool compress) = sample;
            DnsMessage? sent = null;
            using Resolver resolver = new CannedNetwork(query =>
            {
                // As with a classless delegation (RFC 2317), CNAMEs may lead to the record.
                WireReply reply = query.Reply();
                reply.Compress = compress;
                string owner = query.Name;
                foreach (string target in names[2..])
                {
                    reply.Pointer(WireQuery.Cname, target, owner);
                    owner = target;
                }

                byte[] message = reply.Pointer(WireQuery.Ptr, names[0], owner).ToArray();
                sent = DnsMessage.Parse(message);
                return message;
            }).Start();

            Found found = Found.ByAddress(resolver, address);

            Assert.AreEqual(IPAddress.Parse(address).GetReverseLookupDomain(), sent!.Questions.Single().Name);
            Assert.AreEqual(Text(sent.AnswerRecords.OfType<PtrRecord>().Single().PointerDomainName), found.Name, found.ToString());
        });

    [TestMethod]
    public void Queries_plain_with_edns_and_over_tcp_are_what_another_decoder_expects() => Gen.Select(Names, Gen.Bool).Check(500, sample =>
    {
        (string name, bool ipv6) = sample;
        List<DnsMessage> queries = [];
        using Resolver resolver = new CannedNetwork(query =>
        {
            queries.Add(DnsMessage.Parse(query.Bytes));
            return query.Reply().Truncated().ToArray();
        }).Start();

        resolver.GetHostByName(name, ipv6 ? Family.Inet6 : Family.Inet);

        Assert.AreEqual(1232, queries.Max(query => query.EDnsOptions?.UdpPayloadSize ?? 0));
        foreach (DnsMessage query in queries)
        {
            DnsQuestion question = query.Questions.Single();
            Assert.AreEqual(name, Text(question.Name), StringComparer.OrdinalIgnoreCase);
            Assert.AreEqual((ipv6 ? RecordType.Aaaa : RecordType.A, RecordClass.INet), (question.RecordType, question.RecordClass));
            Assert.IsTrue(query.IsQuery && query.IsRecursionDesired);
        }
    });

    private static Action<WireReply>[] Records(string[] names, string[] own, string[] foreign, byte[][] blobs) =>
    [
        .. names[..^2].Select<string, Action<WireReply>>((name, i) => reply => reply.Pointer(WireQuery.Cname, names[i + 1], name)),
        .. own.Select<string, Action<WireReply>>(address => reply => reply.Address(address, names[^2])),
        .. foreign.Select<string, Action<WireReply>>(address => reply => reply.Address(address, names[^1])),
        .. blobs.Select<byte[], Action<WireReply>>(blob => reply => reply.Record(names[^2], PrivateType, blob)),
    ];

    private static string Text(TheirName name) => string.Join('.', name.Labels);

    private static Found Decode(byte[] message, int type)
    {
        DnsMessage decoded = DnsMessage.Parse(message);
        List<TheirName> chain = [decoded.Questions[0].Name];
        while (decoded.AnswerRecords.OfType<CNameRecord>().FirstOrDefault(record => record.Name.Equals(chain[^1])) is CNameRecord next)
        {
            chain.Add(next.CanonicalName);
        }

        string[] addresses =
        [
            .. decoded.AnswerRecords.OfType<AddressRecordBase>()
                .Where(record => (int)record.RecordType == type && record.Name.Equals(chain[^1]))
                .Select(record => Netdb.InetNtop(record.Address.GetAddressBytes())!),
        ];
        return new Found(addresses.Length == 0 ? Reason.NoData : Reason.None, Text(chain[^1]), [.. chain[..^1].Select(Text)], addresses);
    }

    private sealed record Case(string Name, Action<WireReply>[] Records, bool[] Compress, bool OverTcp)
    {
        internal byte[] Serve(WireQuery query) =>
            !query.Name.Equals(Name, StringComparison.OrdinalIgnoreCase) ? query.Reply().ToArray()
            : OverTcp && !query.OverTcp ? query.Reply().Truncated().ToArray()
            : Reply(query);

        internal byte[] Reply(WireQuery query)
        {
            WireReply reply = query.Reply();
            foreach ((Action<WireReply> add, bool compress) in Records.Zip(Compress))
            {
                reply.Compress = compress;
                add(reply);
            }

            return reply.ToArray();
        }
    }
}
