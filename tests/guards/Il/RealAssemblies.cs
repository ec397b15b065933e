namespace NanoResolver.Guards;

/// <summary>The types and members that an app may use in a set of real nanoFramework assemblies.</summary>
internal sealed class RealAssemblies
{
    private readonly Dictionary<string, TypeDefinition> _types = new();

    private RealAssemblies(IEnumerable<string> files)
    {
        foreach (TypeDefinition type in files.SelectMany(file => ModuleDefinition.ReadModule(file, new ReaderParameters { InMemory = true }).GetTypes()))
        {
            if (type.IsPublic || type.IsNestedPublic)
            {
                _types.TryAdd(type.FullName, type);
            }
        }
    }

    private static string MscorlibFile => Repository.Built("NanoResolver.OnMscorlib", "mscorlib.dll");

    /// <summary>From the nanoFramework.CoreLibrary package, which every build restores.</summary>
    public static RealAssemblies Mscorlib() => new(new[] { MscorlibFile });

    /// <summary>mscorlib, and every assembly in the folder that has a .pe file.</summary>
    public static RealAssemblies In(string folder) => new(FilesIn(folder));

    /// <summary>The files that <see cref="In"/> reads.</summary>
    public static IEnumerable<string> FilesIn(string folder) =>
        Directory.EnumerateFiles(folder, "*.pe", SearchOption.AllDirectories).Select(file => Path.ChangeExtension(file, "dll"))
            .Where(file => File.Exists(file) && !Path.GetFileName(file).StartsWith("NanoResolver", StringComparison.Ordinal)).Prepend(MscorlibFile);

    /// <summary>The assembly whose type has this <see cref="Names.Full"/> name, declared or inherited. Null if there is none.</summary>
    public string? AssemblyOf(string name)
    {
        string[] parts = name.Split("::");
        TypeDefinition? owner = _types.GetValueOrDefault(parts[0]);
        return owner != null && (parts.Length == 1 || Has(owner, parts[1])) ? owner.Module.Assembly.Name.Name : null;
    }

    private bool Has(TypeDefinition type, string signature) =>
        type.Methods.Any(method => (method.IsPublic || method.IsFamily) && Names.Signature(method) == signature)
        || type.Fields.Any(field => (field.IsPublic || field.IsFamily) && field.Name == signature)
        || !signature.StartsWith(".ctor", StringComparison.Ordinal) && type.BaseType != null
            && _types.TryGetValue(type.BaseType.FullName, out TypeDefinition? parent) && Has(parent, signature);
}
