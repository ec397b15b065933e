using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace NanoResolver.Guards;

/// <summary>An .nfproj with the packages.config and, if it is packaged, the nuspec beside it.</summary>
internal sealed record NanoProject(string FilePath, XDocument Project, XDocument Config, XDocument? Nuspec)
{
    public static IEnumerable<NanoProject> All =>
        Directory.EnumerateDirectories(Repository.Root).Where(folder => !Regex.IsMatch(Path.GetFileName(folder), @"^(\..*|artifacts|packages)$"))
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*.nfproj", SearchOption.AllDirectories))
            .Order(StringComparer.Ordinal).Select(Load);

    /// <summary>The test projects: one for each folder of tests, because a .pe holds only 64 KB of strings.</summary>
    public static IEnumerable<NanoProject> Suites => All.Where(project => project.IsSuite);

    public string Folder => Path.GetDirectoryName(FilePath)!;

    public string Name => Path.GetFileName(FilePath);

    public string AssemblyName => Elements(Project, "AssemblyName").Single().Value;

    /// <summary>nano/X builds the sources in X. An app's project lies beside its sources.</summary>
    public string SourceFolder => Repository.PathOf(IsSuite ? "tests/portable" : Regex.Replace(Repository.Relative(Folder), "^nano/", ""));

    public IEnumerable<string> Sources => Included("Compile").Select(file => Repository.Relative(Resolve(file)));

    public IEnumerable<string> References => Included("Reference");

    public IEnumerable<NanoProject> ProjectReferences => Included("ProjectReference").Select(file => Load(Resolve(file)));

    /// <summary>The libraries whose sources this project compiles as its own.</summary>
    public IEnumerable<NanoProject> CompiledIn =>
        from list in Elements(Project, "LibrariesCompiledIn")
        from folder in list.Value.Split(' ')
        select All.Single(library => library.SourceFolder == Repository.PathOf(folder));

    /// <summary>As "id.version", which is also the package's folder.</summary>
    public IEnumerable<string> Packages => Elements(Config, "package").Select(IdAndVersion);

    /// <summary>What tests/emulator.sh compiles. A suite has the folder of its own name, the fakes and the files at the top.</summary>
    public IEnumerable<string> SourcesOnDisk =>
        Directory.EnumerateFiles(SourceFolder, "*.cs", SearchOption.AllDirectories).Select(Repository.Relative)
            .Where(file => !Regex.IsMatch(file, @"/(bin|obj)/|\.Desktop\.cs$"))
            .Where(file => !IsSuite || Regex.IsMatch(file, $"^tests/portable/({Path.GetFileName(Folder)}/|Fakes/|[^/]*$)"))
            .Concat(CompiledIn.SelectMany(library => library.SourcesOnDisk)).Order(StringComparer.Ordinal);

    private bool IsSuite => Repository.Relative(Folder).StartsWith("nano/tests/", StringComparison.Ordinal);

    /// <summary>The suites share one name and one list of references, so the first stands for all.</summary>
    public static NanoProject Named(string assembly) => All.First(project => project.AssemblyName == assembly);

    public static IEnumerable<XElement> Elements(XDocument document, string name) => document.Descendants().Where(element => element.Name.LocalName == name);

    public static string IdAndVersion(XElement element) => $"{element.Attribute("id")!.Value}.{element.Attribute("version")!.Value}";

    public string Resolve(string path) => Path.GetFullPath(path.Replace('\\', '/'), Folder);

    /// <summary>Rewrites the project file's list of sources, and leaves the rest of its text alone.</summary>
    public void ListSourcesOnDisk()
    {
        string From(string folder, string file) => Path.GetRelativePath(folder, Repository.PathOf(file)).Replace('/', '\\');
        string Link(string file) => From(Folder, file).StartsWith('.') ? $" Link=\"{From(SourceFolder, file).TrimStart('.', '\\')}\"" : "";
        string items = string.Concat(SourcesOnDisk.Select(file => $"    <Compile Include=\"{From(Folder, file)}\"{Link(file)} />\n"));
        File.WriteAllText(FilePath, Regex.Replace(
            File.ReadAllText(FilePath), "(?<=<ItemGroup Label=\"Sources\">\r?\n).*?(?=  </ItemGroup>)", _ => items, RegexOptions.Singleline));
    }

    private static NanoProject Load(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        return new(path, XDocument.Load(path), XDocument.Load(Path.Combine(folder, "packages.config")),
            Directory.EnumerateFiles(folder, "*.nuspec").Select(XDocument.Load).SingleOrDefault());
    }

    // Visual Studio writes a reference's version and key after a comma.
    private IEnumerable<string> Included(string item) => Elements(Project, item).Select(element => element.Attribute("Include")!.Value.Split(',')[0]);
}
