using nanoFramework.TestFramework;

namespace NanoResolver.Tests;

[TestClass]
public class CacheCommandTests
{
    [TestMethod]
    public void Cache_lists_each_entry_with_its_state_and_the_time_left()
    {
        TestConsole console = new(1);
        Assert.AreEqual("{\"ok\":true,\"entries\":[]}", console.Json("cache"));
        Assert.AreEqual("The cache is empty.\n", console.Text("cache"));

        console.Rig.Server.Holds("plc.example", "192.0.2.1", "192.0.2.2", "2001:db8::1").Ttl = 20;
        console.Json("gethostbyname plc.example --family inet6");
        console.Rig.Server.Ttl = 300;
        console.Json("gethostbyname plc.example\ngethostbyname no.example");
        console.Rig.Pass(30);

        Assert.AreEqual(
            "NAME         TYPE  STATE   TTL    DATA\n"
            + "plc.example  AAAA  stale   0      2001:db8::1\n"
            + "plc.example  A     fresh   270    192.0.2.1 192.0.2.2\n"
            + "no.example   A     denied  30     -\n",
            console.Text("cache"));
        console.Rig.Pass(86_500);
        Assert.AreEqual(
            "{\"ok\":true,\"entries\":[{\"name\":\"plc.example\",\"type\":\"A\",\"state\":\"stale\",\"ttl\":0,\"data\":[\"192.0.2.1\",\"192.0.2.2\"]}]}",
            console.Json("cache"));
    }

    [TestMethod]
    public void Cache_lists_the_names_of_an_address()
    {
        TestConsole console = new(1);
        console.Rig.Server.Script = query => query.Send(query.Reply().Ptr(query.Name, "one.example").Ptr(query.Name, "two.example"));
        console.Json("gethostbyaddr 192.0.2.1");
        Assert.Contains("\"1.2.0.192.in-addr.arpa\",\"type\":\"PTR\",\"state\":\"fresh\",\"ttl\":300,\"data\":[\"one.example\",\"two.example\"]}", console.Json("cache"));
    }

    [TestMethod]
    public void The_next_start_restores_what_was_saved_until_a_flush()
    {
        TestConsole first = new(1);
        first.Rig.Server.Holds("plc.example", "192.0.2.1");
        first.Json("gethostbyname plc.example");
        Assert.AreEqual("{\"ok\":true,\"saved\":1,\"written\":true}", first.Json("cache save"));

        TestConsole second = new(1);
        second.Rig.Flash = first.Rig.Flash;
        second.Rig.Server.GoSilent();
        Assert.Contains("\"addresses\":[\"192.0.2.1\"]", second.Json("gethostbyname plc.example"));
        Assert.AreEqual("{\"ok\":true}", second.Json("flush"));
        Assert.IsNull(second.Rig.Flash.Get(MemoryFlash.CacheFile));
        Assert.Contains("TimedOut", second.Json("gethostbyname plc.example"));
    }

    [TestMethod]
    public void Full_flash_and_bad_usage_are_told()
    {
        TestConsole console = new(1);
        console.Rig.Flash.Capacity = 0;
        Assert.Contains("\"error\":\"ENOSPC\"", console.Json("cache save"));
        Assert.Contains("'save'", console.Text("cache svae"));
        Assert.AreEqual(2, console.Status);
        console.Json("cache save now");
        Assert.AreEqual(2, console.Status);
    }
}
