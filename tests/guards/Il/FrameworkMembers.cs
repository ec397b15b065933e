namespace NanoResolver.Guards;

/// <summary>A line of the committed list: "assembly member", or "assembly member => what the same source calls on the device".</summary>
internal sealed record KnownMember(string Assembly, string OnDesktop, string OnDevice)
{
    public static KnownMember Parse(string line)
    {
        string[] words = line.Split(' ');
        return new(words[0], words[1], words[^1]);
    }

    public override string ToString() => $"{Assembly} {OnDesktop}{(OnDevice == OnDesktop ? "" : " => " + OnDevice)}";
}

/// <summary>Finds the framework types and members that desktop .NET has and nanoFramework lacks.</summary>
internal static class FrameworkMembers
{
    public const string ListFile = "tests/guards/Baselines/framework-members.txt";

    public static KnownMember[] Listed() => Repository.Entries(ListFile).Select(KnownMember.Parse).ToArray();

    /// <summary>The portable tests' asserts count as the framework's, although the desktop build declares its own.</summary>
    public static IEnumerable<(string Where, string Name)> UsedBy(DeviceCode code) =>
        from use in code.Uses()
        let type = Names.Owner(use.What).GetElementType()
        where type.Namespace == "nanoFramework.TestFramework"
            || type is not (TypeDefinition or GenericParameter) && !type.Scope.Name.StartsWith("NanoResolver", StringComparison.Ordinal)
        select (use.Where, Names.Full(use.What));

    /// <param name="code">The code to judge.</param>
    /// <param name="references">The assemblies that its .nfproj references.</param>
    public static IEnumerable<string> Check(DeviceCode code, IEnumerable<string> references)
    {
        RealAssemblies mscorlib = RealAssemblies.Mscorlib();
        KnownMember[] listed = Listed();
        foreach ((string where, string name) in UsedBy(code))
        {
            string? assembly = mscorlib.AssemblyOf(name) ?? listed.FirstOrDefault(known => known.OnDesktop == name)?.Assembly;
            if (assembly == null)
            {
                yield return $"{where}: nanoFramework is not known to have {name}";
            }
            else if (!references.Contains(assembly))
            {
                yield return $"{where}: {name} needs a reference to {assembly}";
            }
        }
    }

    public static IEnumerable<string> Verify(IEnumerable<KnownMember> listed, RealAssemblies real) =>
        listed.Where(known => real.AssemblyOf(known.OnDevice) != known.Assembly).Select(known => $"{known.Assembly} has no {known.OnDevice}");

    /// <summary>Lists what is in use and really exists outside mscorlib. Comments and "=>" lines stay.</summary>
    public static void Rewrite(IEnumerable<DeviceCode> code, RealAssemblies real)
    {
        HashSet<string> used = code.SelectMany(UsedBy).Select(use => use.Name).ToHashSet();
        IEnumerable<KnownMember> found =
            from name in used
            let assembly = real.AssemblyOf(name)
            where assembly is not (null or "mscorlib")
            select new KnownMember(assembly, name, name);
        IEnumerable<KnownMember> written = Listed().Where(known => known.OnDevice != known.OnDesktop);
        string path = Repository.PathOf(ListFile);
        string[] lines = File.ReadLines(path).Where(line => line.StartsWith('#'))
            .Concat(found.Concat(written).Select(known => known.ToString()).Order(StringComparer.Ordinal)).ToArray();
        File.WriteAllText(path, string.Join('\n', lines) + "\n");
    }
}
