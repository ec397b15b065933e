using System;
using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class AddressInfoTests
{
    [TestMethod]
    [DataRow("8080", 0, 0, "1/6/8080 2/17/8080")]
    [DataRow("0", 1, 0, "1/6/0")]
    [DataRow("65535", 0, 17, "2/17/65535")]
    [DataRow("domain", 0, 0, "1/6/53 2/17/53")]
    [DataRow("domain", 0, 6, "1/6/53")]
    [DataRow("mqtt", 0, 0, "1/6/1883")]
    [DataRow("mqtts", 1, 6, "1/6/8883")]
    [DataRow("ntp", 0, 0, "2/17/123")]
    [DataRow("-", 0, 0, "1/6/0 2/17/0")]
    [DataRow("-", 3, 1, "3/1/0")]
    [DataRow("-", 0, 255, "3/255/0")]
    public void Each_address_appears_once_for_each_socket_type_of_the_service(string service, int kind, int protocol, string expected)
    {
        using AddressList list = new();
        AddressHints hints = new() { SocketKind = (SocketKind)kind, Protocol = protocol };
        Check.Is(Reason.None, new Rig().Resolver.GetAddrInfo("10.0.0.1", service == "-" ? null : service, hints, list));
        string text = "";
        for (AddressInfo entry = list.First; entry != null; entry = entry.Next)
        {
            Assert.AreEqual(4, entry.AddressLength);
            Assert.AreEqual("10.0.0.1", Netdb.InetNtop(entry.GetAddress()));
            text += " " + ((int)entry.SocketKind).ToString() + "/" + entry.Protocol.ToString() + "/" + entry.Port.ToString();
        }

        Assert.AreEqual(" " + expected, text);
    }

    [TestMethod]
    [DataRow("-", "-", 0, 0, 0, 0, (int)AddrInfoCode.NoName)]
    [DataRow("missing.example", "80", 0, 0, 0, 0, (int)AddrInfoCode.NoName)]
    [DataRow("localhost", "80", 0x04, 0, 0, 0, (int)AddrInfoCode.NoName)]
    [DataRow("10.0.0.1", "http", 0x08, 0, 0, 0, (int)AddrInfoCode.NoName)]
    [DataRow("10.0.0.1", "80", 0x0C, 0, 0, 0, (int)AddrInfoCode.Success)]
    [DataRow("10.0.0.1", "80", 0x80, 0, 0, 0, (int)AddrInfoCode.BadFlags)]
    [DataRow("10.0.0.1", "80", -1, 0, 0, 0, (int)AddrInfoCode.BadFlags)]
    [DataRow("10.0.0.1", "80", 0, 99, 0, 0, (int)AddrInfoCode.Family)]
    [DataRow("10.0.0.1", "80", 0, 0, 9, 0, (int)AddrInfoCode.SocketType)]
    [DataRow("10.0.0.1", "80", 0, 0, 1, 17, (int)AddrInfoCode.SocketType)]
    [DataRow("10.0.0.1", "80", 0, 0, 2, 6, (int)AddrInfoCode.SocketType)]
    [DataRow("10.0.0.1", "80", 0, 0, 1, 1, (int)AddrInfoCode.SocketType)]
    [DataRow("10.0.0.1", "65536", 0x08, 0, 0, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "4294967376", 0, 0, 0, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "-1", 0, 0, 0, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "ttp", 0, 0, 0, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "http:80/1 www", 0, 0, 0, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "ntp", 0, 0, 1, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "80", 0, 0, 3, 0, (int)AddrInfoCode.Service)]
    [DataRow("10.0.0.1", "000000000000000000000000000000080", 0, 0, 0, 0, (int)AddrInfoCode.Service)]
    public void Each_mistake_has_its_code(string node, string service, int flags, int family, int kind, int protocol, int code)
    {
        using AddressList list = new();
        AddressHints hints = new() { Flags = (AddrInfoFlags)flags, Family = (Family)family, SocketKind = (SocketKind)kind, Protocol = protocol };
        Reason reason = new Rig().Resolver.GetAddrInfo(node == "-" ? null : node, service == "-" ? null : service, hints, list);
        Assert.AreEqual(code, (int)reason.ToAddrInfoCode());
        Assert.AreEqual(code != 0, list.First == null);
    }

    [TestMethod]
    public void The_first_entry_alone_carries_the_canonical_name()
    {
        Rig rig = new();
        rig.Server.Script = query => query.Send(query.Reply().Cname(query.Name, "real.example").Address("real.example", "192.0.2.1"));
        using AddressList list = new();
        AddressHints hints = new() { Flags = AddrInfoFlags.CanonName };
        rig.Resolver.GetAddrInfo("www.example", "80", hints, list);
        Assert.AreEqual("real.example", list.First.CanonicalName);
        Assert.IsNull(list.First.Next.CanonicalName);
        rig.Resolver.GetAddrInfo("10.0.0.1", "80", hints, list);
        Assert.AreEqual("10.0.0.1", list.First.CanonicalName);
        rig.Resolver.GetAddrInfo("www.example", "80", null, list);
        Assert.IsNull(list.First.CanonicalName);
    }

    [TestMethod]
    public void A_list_lasts_across_calls_and_threads_and_freeing_it_twice_harms_no_other()
    {
        Resolver resolver = new Rig().Resolver;
        AddressList first = new();
        AddressList second = new();
        AddressList third = new();
        resolver.GetAddrInfo("10.0.0.1", "mqtt", null, first);
        resolver.GetAddrInfo("10.0.0.2", "53", null, second);
        AddressInfo freed = first.First;
        resolver.FreeAddrInfo(first);
        Assert.ThrowsException(typeof(InvalidOperationException), () => freed.GetAddress());
        resolver.GetAddrInfo("10.0.0.3", "53", null, third);
        resolver.FreeAddrInfo(first);
        resolver.FreeAddrInfo(null);
        new Worker(() =>
        {
            Assert.AreEqual("10.0.0.2", Netdb.InetNtop(second.First.Next.GetAddress()));
            Assert.AreEqual("10.0.0.3", Netdb.InetNtop(third.First.Next.GetAddress()));
            Assert.IsNull(second.First.Next.Next);
            resolver.FreeAddrInfo(second);
        }).Join();
        Assert.AreEqual(14, resolver.GetStatistics().FreeAddressInfos);
    }

    [TestMethod]
    public void A_short_pool_keeps_both_families_and_an_empty_one_is_eai_memory()
    {
        Rig rig = new();
        rig.Options.AddressInfoEntries = 2;
        rig.Network.Offer(FakeNetwork.DualStack);
        rig.Server.Holds("many.example", "2001:db8::1", "2001:db8::2", "2001:db8::3", "192.0.2.1", "192.0.2.2");
        Assert.AreEqual("2001:db8::1 192.0.2.1", rig.Info("many.example"));
        AddressList list = new();
        Check.Is(Reason.None, rig.Resolver.GetAddrInfo("many.example", "http", null, list));
        Assert.IsTrue(list.Truncated);
        Assert.AreEqual((int)AddrInfoCode.Memory, (int)rig.Resolver.GetAddrInfo("10.0.0.1", "http", null, new AddressList()).ToAddrInfoCode());
        list.Dispose();
        Assert.AreEqual("10.0.0.1", rig.Info("10.0.0.1"));
    }

    [TestMethod]
    public void The_hints_can_set_the_deadline()
    {
        Rig rig = new();
        rig.Server.GoSilent();
        long start = rig.Clock.Milliseconds;
        Check.Is(Reason.TimedOut, rig.Resolver.GetAddrInfo("a.example", null, new AddressHints { TimeoutMilliseconds = 700 }, new AddressList()));
        Assert.AreEqual(700, rig.Clock.Milliseconds - start);
    }

    [TestMethod]
    public void The_services_that_devices_use_are_built_in()
    {
        ServiceTable services = new Rig().Resolver.Services;
        string ports = "";
        foreach (string name in "http https mqtt secure-mqtt mqtts coap coaps ntp domain ssh ftp telnet smtp snmp syslog amqp amqps modbus".Split(' '))
        {
            ports += services.GetServByName(name).ToString() + " ";
        }

        Assert.AreEqual("80 443 1883 8883 8883 5683 5684 123 53 22 21 23 25 161 514 5672 5671 502 ", ports);
        Assert.AreEqual(-1, services.GetServByName("ssh", SocketKind.Datagram));
        Assert.AreEqual(-1, services.GetServByName(null));
        Assert.AreEqual("ftp-data", services.GetServByPort(20));
        Assert.IsNull(services.GetServByPort(8));
    }

    [TestMethod]
    public void An_app_can_add_services()
    {
        ServiceTable services = new Rig().Resolver.Services;
        Check.Is(Reason.None, services.Add("plant", 9000, SocketKind.Datagram));
        Check.Is(Reason.None, services.Add("mqtt", 1884, SocketKind.Stream));
        Assert.AreEqual(9000, services.GetServByName("plant"));
        Assert.AreEqual(1884, services.GetServByName("mqtt"));
        Assert.AreEqual("plant", services.GetServByPort(9000, SocketKind.Datagram));
        Check.Is(Reason.InvalidArgument, services.Add("a:1/1 b", 1, SocketKind.Any));
        Check.Is(Reason.InvalidArgument, services.Add("123", 1, SocketKind.Any));
        Check.Is(Reason.InvalidArgument, services.Add("big", 65536, SocketKind.Any));
    }

    [TestMethod]
    public void A_service_that_was_just_asked_for_follows_the_socket_type_and_later_additions()
    {
        ServiceTable services = new Rig().Resolver.Services;
        Assert.AreEqual(1883, services.GetServByName("mqtt", SocketKind.Stream));
        Assert.AreEqual(-1, services.GetServByName("mqtt", SocketKind.Datagram));
        services.Add("mqtt", 1884, SocketKind.Datagram);
        Assert.AreEqual(1884, services.GetServByName("mqtt", SocketKind.Datagram));
        Assert.AreEqual(-1, services.GetServByName("domain", SocketKind.Raw));
    }

    [TestMethod]
    public void An_app_can_add_one_service_for_each_socket_type_in_turn()
    {
        Resolver resolver = new Rig().Resolver;
        resolver.Services.Add("coap", 5683, SocketKind.Stream);
        using AddressList list = new();
        resolver.GetAddrInfo("10.0.0.1", "coap", null, list);
        Assert.AreEqual((int)SocketKind.Stream, (int)list.First.SocketKind);
        Assert.AreEqual((int)SocketKind.Datagram, (int)list.First.Next.SocketKind);
    }

    [TestMethod]
    [DataRow("10.0.0.1", 1883, 0, "plc.example mqtt")]
    [DataRow("10.0.0.1", 1883, 0x03, "10.0.0.1 1883")]
    [DataRow("10.0.0.1", 123, 0x04, "plc 123")]
    [DataRow("10.0.0.1", 123, 0x10, "plc.example ntp")]
    [DataRow("2001:db8::2", 0, 0, "2001:db8::2 0")]
    public void Getnameinfo_gives_names_or_else_numbers(string address, int port, int flags, string expected)
    {
        Resolver resolver = new Rig().Resolver;
        resolver.Hosts.Add("10.0.0.1", "plc.example");
        Check.Is(Reason.None, resolver.GetNameInfo(Netdb.InetPton(address), port, (NameInfoFlags)flags, out string host, out string service));
        Assert.AreEqual(expected, host + " " + service);
    }

    [TestMethod]
    public void Getnameinfo_fails_on_bad_input_or_a_required_name()
    {
        Resolver resolver = new Rig().Resolver;
        byte[] address = Netdb.InetPton("10.0.0.2");
        Check.Is(Reason.NameNotFound, resolver.GetNameInfo(address, 0, NameInfoFlags.NameRequired, out _, out _));
        Check.Is(Reason.BadFamily, resolver.GetNameInfo(new byte[3], 0, NameInfoFlags.None, out _, out _));
        Check.Is(Reason.UnknownService, resolver.GetNameInfo(address, 65536, NameInfoFlags.None, out _, out _));
        Check.Is(Reason.BadFlags, resolver.GetNameInfo(address, 0, (NameInfoFlags)0x20, out _, out _));
    }
}
