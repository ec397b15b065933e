using CsCheck;
using NanoResolver.Tests;
using static NanoResolver.Tests.TestStore;

namespace NanoResolver.Integration.Storage;

/// <summary>Random edits go to the store and to a list in RAM, and the two must agree on everything.</summary>
[TestClass]
public class ModelTests
{
    // Few enough that entries often share a name or an address, or become identical.
    private static readonly string[] Addresses = ["10.0.0.1", "10.0.0.2", "0.0.0.0", "::1", "fe80::1", "fe80::1%lo0"];
    private static readonly string[] Names = ["a", "A", "b", "a.example.com", "b.Example.com", "b.example.com", "x.b.example.com", new('n', 63)];

    private static readonly Gen<Entry> AnyEntry =
        Gen.Select(Gen.OneOfConst(Addresses), Gen.OneOfConst(Names).Array[1, 3], (address, names) => new Entry(address, names));

    private static readonly Gen<Edit> AnyEdit = Gen.Select(Gen.Enum<Kind>(), AnyEntry.Array[2, 12], (kind, entries) => new Edit(kind, entries));

    private enum Kind
    {
        Add,
        RemoveAddress,
        RemoveName,
        Change,
        Rename,
        Merge,
        Replace,
    }

    [TestMethod]
    public void Random_edits_match_a_simple_model() => AnyEdit.Array[1, 25].Check(150, edits =>
    {
        TestStore store = With("");
        List<Entry> model = [];
        foreach (Edit edit in edits)
        {
            string before = Text(model);
            int writes = store.Flash.Writes;
            string context = $"{edit.Kind} of\n{Text(edit.Entries)}on\n{before}";

            Assert.AreEqual(Apply(edit, ref model), Apply(edit, store), context);
            Assert.AreEqual(Text(model), store.Export(), context);
            Assert.AreEqual(Text(model) == before, store.Flash.Writes == writes, context);
            CheckLookUps(model, store, context);
        }
    });

    private static Reason Apply(Edit edit, TestStore store)
    {
        (string address, string[] names) = edit.Entries[0];
        return edit.Kind switch
        {
            Kind.Add => store.Hosts.Add(address, names),
            Kind.RemoveAddress => store.Hosts.Remove(address),
            Kind.RemoveName => store.Hosts.Remove(names[0]),
            Kind.Change => store.Hosts.Change(address, names),
            Kind.Rename => store.Hosts.Rename(address, edit.Entries[1].Address),
            _ => store.Merge(Text(edit.Entries), edit.Kind == Kind.Replace),
        };
    }

    private static Reason Apply(Edit edit, ref List<Entry> model)
    {
        Entry given = edit.Entries[0];
        string name = given.Names[0];
        int first = model.FindIndex(entry => edit.Kind == Kind.RemoveName ? entry.Has(name) : entry.Address == given.Address);
        if (first < 0 && edit.Kind is not (Kind.Add or Kind.Merge or Kind.Replace))
        {
            return Reason.NoSuchEntry;
        }

        IEnumerable<Entry> edited = edit.Kind switch
        {
            Kind.Add => model.Append(given),
            Kind.RemoveAddress => model.Where(entry => entry.Address != given.Address),
            Kind.RemoveName => model.Select(entry => entry with { Names = [.. entry.Names.Where(other => !Same(other, name))] }),
            Kind.Change => model.Take(first).Append(given).Concat(model.Skip(first).Where(entry => entry.Address != given.Address)),
            Kind.Rename => model.Select(entry => entry.Address == given.Address ? entry with { Address = edit.Entries[1].Address } : entry),
            Kind.Merge => model.Concat(edit.Entries),
            _ => edit.Entries,
        };
        model = [.. edited.Where(entry => entry.Names.Length > 0).DistinctBy(entry => entry.Line, StringComparer.OrdinalIgnoreCase)];
        return Reason.None;
    }

    private static void CheckLookUps(List<Entry> model, TestStore store, string context)
    {
        foreach (string name in Names)
        {
            for (int slots = Slots.IPv4; slots <= Slots.Both; slots++)
            {
                Entry[] found = [.. model.Where(entry => entry.Has(name) && (entry.Slot & slots) != 0)];
                string expected = found.Length == 0
                    ? Failure(model.Any(entry => entry.Has(name)) ? Reason.NoData : Reason.NameNotFound)
                    : $"{found[0].DistinctNames} = {string.Join(' ', found.OrderBy(entry => entry.Slot).DistinctBy(entry => entry.Address).Select(entry => entry.Bare))}";
                Assert.AreEqual(expected, store.Find(name, slots), $"{name} after {context}");
            }
        }

        foreach (string address in Addresses.Where(address => !address.Contains('%')))
        {
            Assert.AreEqual(model.Find(entry => entry.Bare == address)?.DistinctNames ?? Failure(Reason.NameNotFound), store.Reverse(address), context);
        }
    }

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    private static string Text(IEnumerable<Entry> entries) => string.Concat(entries.Select(entry => entry.Line));

    private sealed record Edit(Kind Kind, Entry[] Entries);

    private sealed record Entry(string Address, string[] Names)
    {
        public string Line => $"{Address} {string.Join(' ', Names)}\n";

        public string Bare => Address.Split('%')[0];

        public int Slot => Address.Contains(':') ? Slots.IPv6 : Slots.IPv4;

        public string DistinctNames => string.Join(' ', Names.Distinct(StringComparer.OrdinalIgnoreCase));

        public bool Has(string name) => Names.Any(other => Same(other, name));
    }
}
