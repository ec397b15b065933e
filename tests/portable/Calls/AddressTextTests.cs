using nanoFramework.TestFramework;
using NanoResolver.Platform;

namespace NanoResolver.Tests;

[TestClass]
public class AddressTextTests
{
    [TestMethod]
    [DataRow("0.0.0.0", "0.0.0.0")]
    [DataRow("255.255.255.255", "255.255.255.255")]
    [DataRow("::", "::")]
    [DataRow("0:0:0:0:0:0:0:1", "::1")]
    [DataRow("1::", "1::")]
    [DataRow("2001:0DB8:0:0:1:0:0:1", "2001:db8::1:0:0:1")]
    [DataRow("2001:0:0:1:0:0:0:1", "2001:0:0:1::1")]
    [DataRow("2001:db8::1:1:1:1:1", "2001:db8:0:1:1:1:1:1")]
    [DataRow("1:2:3:4:5:6:7::", "1:2:3:4:5:6:7:0")]
    [DataRow("::FFFF:c000:201", "::ffff:192.0.2.1")]
    [DataRow("1:2:3:4:5:6:192.0.2.1", "1:2:3:4:5:6:c000:201")]
    [DataRow("64:ff9b::192.0.2.1", "64:ff9b::c000:201")]
    public void Addresses_are_read_by_rfc_4291_and_written_by_rfc_5952(string text, string expected) =>
        Assert.AreEqual(expected, Netdb.InetNtop(Netdb.InetPton(text)));

    [TestMethod]
    public void Anything_else_is_no_address()
    {
        string[] texts =
        {
            null, "", "1", "1.2.3", "1.2.3.", "1.2.3.4.", "1.2.3.4.5", "1..2.3", "1.2.3.256", "01.2.3.4", "1.2.3.4 ", "+1.2.3.4", "1.2.3.99999999999",
            ":", ":::", "1:", ":1", "::1:", "1::2::3", "1:::2", "12345::", "g::", "1:2:3:4:5:6:7", "1:2:3:4:5:6:7:8:9", "1:2:3:4:5:6:7:8::",
            "::1:2:3:4:5:6:7:8", "::1.2.3", "::01.2.3.4", "1:2:3:4:5:6:7:1.2.3.4", "::1.2.3.4:5", "::1%1", "[::1]",
        };
        foreach (string text in texts)
        {
            Assert.IsNull(Netdb.InetPton(text), text ?? "null");
        }

        Assert.IsNull(Netdb.InetNtop(new byte[5]));
        Assert.IsNull(Netdb.InetNtop(null));
    }

    [TestMethod]
    [DataRow("192.0.2.1", "192.0.2.1:53")]
    [DataRow("192.0.2.1:5353", "192.0.2.1:5353")]
    [DataRow("2001:db8::1", "[2001:db8::1]:53")]
    [DataRow("[::1]", "[::1]:53")]
    [DataRow("[fe80::1%2]:54", "[fe80::1%2]:54")]
    public void A_server_has_port_53_unless_it_says_otherwise(string text, string expected) =>
        Assert.AreEqual(expected, Peer.Parse(text).ToString());

    [TestMethod]
    public void A_bad_server_is_refused()
    {
        foreach (string text in new[] { null, "", "host", "1.2.3.4:", "1.2.3.4:0", "1.2.3.4:65536", ":53", "[", "[]", "[::1", "[::1]53", "[::1]:", "::1%", "%" })
        {
            Assert.IsNull(Peer.Parse(text), text ?? "null");
        }
    }

    [TestMethod]
    public void Every_code_has_its_own_text()
    {
        string unknown = Netdb.HStrError((ReturnCode)99);
        string seen = unknown;
        for (ReturnCode code = ReturnCode.Success; code <= ReturnCode.NoMemory; code++)
        {
            Assert.IsFalse(seen.Contains(Netdb.HStrError(code)), Netdb.HStrError(code));
            seen += Netdb.HStrError(code);
        }

        seen = unknown;
        foreach (int code in new[] { 0, 1, 2, 3, 5, 6, 7, 8, 9 })
        {
            Assert.IsFalse(seen.Contains(Netdb.GaiStrError((AddrInfoCode)code)), code.ToString());
            seen += Netdb.GaiStrError((AddrInfoCode)code);
        }

        Assert.AreEqual(unknown, Netdb.GaiStrError((AddrInfoCode)4));
    }
}
