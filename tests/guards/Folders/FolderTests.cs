namespace NanoResolver.Guards;

[TestClass]
public class FolderTests
{
    [TestMethod]
    public void No_two_folders_of_the_resolver_refer_to_each_other()
    {
        FolderGraph graph = new(Directory.EnumerateFiles(Repository.PathOf("resolver"), "*.cs", SearchOption.AllDirectories)
            .Select(file => (Repository.Relative(file), File.ReadAllText(file))));

        Assert.IsTrue(graph.Uses("resolver/Lookup", "resolver/Dns"));
        Faults.None(graph.Rings(), "docs/architecture.md shows which way the arrows point.");
    }

    [TestMethod]
    public void A_ring_is_found_even_if_it_runs_through_a_constant_and_an_extension_method()
    {
        FolderGraph graph = new(new[]
        {
            ("a/A.cs", "static class A { public const int Size = 1; static B Make() => new(); }"),
            ("b/B.cs", "class B { int Get() => 2.Twice(); }"),
            ("c/C.cs", "static class C { public static int Twice(this int n) => n * A.Size; }"),
            ("d/D.cs", "class D { B _b; }"),
        });

        Assert.HasCount(3, graph.Rings().ToArray());
        Faults.Include(graph.Rings(), "b -> c is part of a ring: b/B.cs names Twice");
    }
}
