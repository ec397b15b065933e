using nanoFramework.TestFramework;
using NanoResolver.Discovery;

namespace NanoResolver.Tests;

/// <summary>Names in zone-file form going in, and instance names coming out.</summary>
[TestClass]
public class NameTests
{
    [TestMethod]
    public void Escapes_spaces_and_utf8_are_read_and_written_back()
    {
        Assert.AreEqual(@"My\032Printer._ipp._tcp.localhost.", RoundTrip("My Printer._ipp._tcp.localhost"));
        Assert.AreEqual(@"v2\.1\\\000\255.localhost.", RoundTrip(@"v2\.1\\\000\255.localhost"));
        Assert.AreEqual(@"a\032b.localhost.", RoundTrip(@"a\ \098.localhost."));
        Assert.AreEqual(@"\195\188\226\130\172\240\159\152\128._ipp._tcp.localhost.", RoundTrip("ü€😀._ipp._tcp.localhost"));
        Assert.AreEqual("12:30._ipp._tcp.localhost.", RoundTrip("12:30._ipp._tcp.localhost"));
        Assert.AreEqual("7.0/25.2.0.192.localhost.", RoundTrip("7.0/25.2.0.192.localhost"));
        Assert.AreEqual(Check.NameOf(243) + ".localhost.", RoundTrip(Check.NameOf(243) + ".localhost"));
        Assert.AreEqual(Check.NameOf(243) + ".localhost.", RoundTrip(Check.NameOf(243) + ".localhost."));
    }

    [TestMethod]
    public void Bad_names_fail_with_their_reason_and_are_not_sent()
    {
        DiscoveryRig rig = new();

        Check.Fails(Reason.EmptyName, rig.Query(null, RecordType.Txt));
        Check.Fails(Reason.EmptyName, rig.Query(".", RecordType.Txt));
        Check.Fails(Reason.EmptyLabel, rig.Query("a..test", RecordType.Txt));
        Check.Fails(Reason.EmptyLabel, rig.Query(".test", RecordType.Txt));
        Check.Fails(Reason.NameTooLong, rig.Query(Check.NameOf(254), RecordType.Txt));
        Check.Fails(Reason.NameTooLong, rig.Query(Check.NameOf(253) + ".a", RecordType.Txt));
        Check.Fails(Reason.NameTooLong, rig.Query(Check.NameOf(253) + ".😀._x", RecordType.Txt));
        Check.Fails(Reason.LabelTooLong, rig.Query(new string('a', 64), RecordType.Txt));
        Check.Fails(Reason.LabelTooLong, rig.Query(new string('a', 62) + "ü._x._tcp", RecordType.Txt));
        Check.Fails(Reason.NonAsciiName, rig.Query("bücher.test", RecordType.Txt));
        Check.Fails(Reason.NonAsciiName, rig.Query("_mqtt._tcp.bücher.test", RecordType.Srv));
        Check.Fails(Reason.BadCharacter, rig.Query("a b.test", RecordType.A));
        Check.Fails(Reason.BadCharacter, rig.Query("a\n._x._tcp.test", RecordType.Txt));
        Check.Fails(Reason.BadCharacter, rig.Query(@"a\256.test", RecordType.Txt));
        Check.Fails(Reason.BadCharacter, rig.Query(@"a\12.test", RecordType.Txt));
        Check.Fails(Reason.BadCharacter, rig.Query(@"a.test\1", RecordType.Txt));
        Check.Fails(Reason.BadCharacter, rig.Query(@"a.test\", RecordType.Txt));
        Assert.AreEqual(0, rig.Server.QueryCount);
    }

    [TestMethod]
    public void Instance_is_shown_as_utf8()
    {
        Assert.AreEqual("Room 2.1 (east)", Shown(Zone.Txt("Room 2.1 (east)")));
        Assert.AreEqual("ü€😀", Shown(new byte[] { 9, 0xC3, 0xBC, 0xE2, 0x82, 0xAC, 0xF0, 0x9F, 0x98, 0x80 }));
    }

    [TestMethod]
    public void Controls_and_bad_utf8_in_an_instance_are_escaped()
    {
        Assert.AreEqual(@"\000\027\127", Shown(new byte[] { 3, 0, 27, 127 }));
        Assert.AreEqual(@"\194\155", Shown(new byte[] { 2, 0xC2, 0x9B }), "C1 control");
        Assert.AreEqual(@"\226\128\174", Shown(new byte[] { 3, 0xE2, 0x80, 0xAE }), "right-to-left override");
        Assert.AreEqual(@"\192\175", Shown(new byte[] { 2, 0xC0, 0xAF }), "overlong");
        Assert.AreEqual(@"\237\160\128", Shown(new byte[] { 3, 0xED, 0xA0, 0x80 }), "surrogate");
        Assert.AreEqual(@"\252A\226\130", Shown(new byte[] { 4, 0xFC, 65, 0xE2, 0x82 }), "Latin-1, and cut short");
        Assert.AreEqual(@"\244\144\128\128\248\144\128\128", Shown(new byte[] { 8, 0xF4, 0x90, 0x80, 0x80, 0xF8, 0x90, 0x80, 0x80 }), "beyond Unicode");
    }

    /// <summary>Returns the name as it was parsed: under localhost every name holds an address, and the set names its owner.</summary>
    private static string RoundTrip(string name)
    {
        DiscoveryRig rig = new();
        Assert.AreEqual("127.0.0.1", rig.Query(name, RecordType.A));
        return rig.Records.Name;
    }

    private static string Shown(byte[] label)
    {
        DiscoveryRig rig = new(0);
        rig.Link.Add(Zone.Local, Packet.TypePtr, Zone.Join(label, Zone.Name(Zone.Local)));
        rig.Browse();
        return rig.Services[0].Instance;
    }
}
