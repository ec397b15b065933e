using System.Net;
using CsCheck;

namespace NanoResolver.Integration;

/// <summary>inet_pton and inet_ntop against System.Net.IPAddress.</summary>
[TestClass]
public sealed class AddressTextPropertyTests
{
    // Mostly zero groups, so that runs of every length and place turn up.
    private static readonly Gen<byte[]> IPv6 = Gen.Frequency((5, Gen.Const(0)), (1, Gen.Const(0xFFFF)), (2, Gen.Int[0, 0xFFFF]), (1, Gen.Int[0, 255]))
        .Array[8].Select(groups => groups.SelectMany(group => new[] { (byte)(group >> 8), (byte)group }).ToArray());

    private static readonly Gen<byte[]> Addresses = Gen.OneOf(Gen.Byte.Array[4], IPv6, IPv6);

    [TestMethod]
    public void Address_is_written_as_ipaddress_writes_it() => Addresses.Check(5000, bytes =>
    {
        IPAddress address = new(bytes);
        string ours = Netdb.InetNtop(bytes)!;
        Assert.AreEqual(address, IPAddress.Parse(ours));

        // IPAddress also ends the obsolete compatible, translated and ISATAP forms with four decimals,
        // and a mapped address without them if it begins with 0.0.
        if (bytes.Length == 4 || address.IsIPv4MappedToIPv6 == address.ToString().Contains('.'))
        {
            Assert.AreEqual(address.ToString(), ours);
        }
    });

    [TestMethod]
    public void Short_long_and_upper_case_spellings_are_read_alike() => IPv6.Check(3000, bytes =>
    {
        string[] groups = [.. bytes.Chunk(2).Select(Convert.ToHexString)];
        string[] spellings = [new IPAddress(bytes).ToString(), string.Join(':', groups), $"{string.Join(':', groups[..6])}:{new IPAddress(bytes[12..])}"];

        Array.ForEach(spellings, text => CollectionAssert.AreEqual(bytes, Netdb.InetPton(text), text));
    });

    [TestMethod]
    public void Mistyped_address_is_accepted_only_as_ipaddress_reads_it() =>
        Gen.Select(Addresses, Gen.Int[0, 45], Gen.Int[0, 2], Gen.Char[":.0019afg x-"].Array[0, 2]).Check(10_000, edit =>
        {
            (byte[] bytes, int place, int removed, char[] inserted) = edit;
            string text = new IPAddress(bytes).ToString();
            int at = place % (text.Length + 1);
            text = text.Remove(at, Math.Min(removed, text.Length - at)).Insert(at, new string(inserted));

            // IPAddress also reads short, octal and hex IPv4. Four plain decimals are what it would write back.
            string tail = text[(text.LastIndexOf(':') + 1)..];
            bool strict = text.Contains(':') && !tail.Contains('.') || IPAddress.TryParse(tail, out IPAddress? four) && four.ToString() == tail;
            byte[]? expected = strict && IPAddress.TryParse(text, out IPAddress? address) ? address.GetAddressBytes() : null;

            CollectionAssert.AreEqual(expected, Netdb.InetPton(text), text);
        });
}
