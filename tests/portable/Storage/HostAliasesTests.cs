using nanoFramework.TestFramework;
using NanoResolver.Platform;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Tests;

[TestClass]
public class HostAliasesTests
{
    [TestMethod]
    public void Alias_is_found_in_any_case_after_a_restart()
    {
        TestStore store = With("");
        Expect(Reason.None, store.AliasTable.Set("MQ", "Broker.example.com."));

        Assert.AreEqual("Broker.example.com", store.Restart().Alias("mq"));
        Assert.AreEqual(Failure(Reason.NoSuchEntry), store.Alias("m"));
        Assert.AreEqual(Failure(Reason.NoSuchEntry), store.Alias("mq.example.com"));
    }

    [TestMethod]
    public void Set_replaces_in_place_and_remove_takes_only_the_alias()
    {
        TestStore store = With("");
        HostAliases aliases = store.AliasTable;
        string longest = new('a', 63);
        Expect(Reason.None, aliases.Set("mq", "one.example.com"));
        Expect(Reason.None, aliases.Set(longest, "mq"));
        Expect(Reason.None, aliases.Set("Mq", "two.example.com"));
        Assert.AreEqual("Mq=two.example.com\n" + longest + "=mq\n", store.Aliases());

        Expect(Reason.None, aliases.Remove("MQ"));
        Expect(Reason.NoSuchEntry, aliases.Remove("mq"));
        Assert.AreEqual(longest + "=mq\n", store.Aliases());
        Assert.AreEqual("mq", store.Alias(longest));
    }

    [TestMethod]
    public void Alias_is_one_label_and_stands_for_a_name()
    {
        HostAliases aliases = With("").AliasTable;

        Expect(Reason.BadAlias, aliases.Set("a.b", "broker.example.com"));
        Expect(Reason.EmptyName, aliases.Set(null, "broker.example.com"));
        Expect(Reason.EmptyName, aliases.Set("mq", ""));
        Expect(Reason.BadCharacter, aliases.Set("mq", "a b"));
        Expect(Reason.NameIsAddress, aliases.Set("mq", "10.0.0.1"));
        Expect(Reason.EmptyName, aliases.Find(null, out _));
        Expect(Reason.InvalidArgument, aliases.List(null));
    }

    [TestMethod]
    public void Aliases_that_exist_and_cannot_be_read_are_EACCES_until_cleared()
    {
        TestStore store = With("");
        store.Flash.Put(FlashFile.AliasesA, new byte[64]);

        Assert.AreEqual(Failure(Reason.AliasesUnreadable), store.Alias("mq"));
        Expect(Reason.StoreDamaged, store.AliasTable.Set("mq", "broker"));
        Expect(Reason.None, store.AliasTable.Clear());
        Assert.AreEqual(Failure(Reason.NoSuchEntry), store.Alias("mq"));
    }
}
