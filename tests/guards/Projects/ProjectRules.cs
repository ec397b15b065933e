using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace NanoResolver.Guards;

/// <summary>What must agree between the files that describe one assembly.</summary>
internal static class ProjectRules
{
    public static IEnumerable<string> SourcesAgainstFolder(NanoProject project) =>
        Faults.Differences(project.Name, project.Sources, "its folder", project.SourcesOnDisk);

    /// <summary>The projects together must compile what their one twin does.</summary>
    public static IEnumerable<string> SourcesAgainstTwin(params NanoProject[] projects)
    {
        string twin = Directory.GetFiles(projects[0].SourceFolder, "*.csproj").Single();
        (int status, string output) = Repository.Run(new ProcessStartInfo("dotnet"), "msbuild", twin, "-getItem:Compile", "-nodeReuse:false");
        Assert.AreEqual(0, status, output);
        using JsonDocument items = JsonDocument.Parse(output);
        string[] compiled = items.RootElement.GetProperty("Items").GetProperty("Compile").EnumerateArray()
            .Select(item => Repository.Relative(item.GetProperty("FullPath").GetString()!))
            .Where(file => !file.Contains("microsoft.net.test.sdk", StringComparison.OrdinalIgnoreCase)).ToArray();
        return Faults.Differences(
            string.Join(" + ", projects.Select(Name)), projects.SelectMany(project => project.Sources).Where(file => !file.EndsWith(".Nano.cs", StringComparison.Ordinal)),
            Path.GetFileName(twin), compiled.Where(file => !file.EndsWith(".Desktop.cs", StringComparison.Ordinal)));
    }

    public static IEnumerable<string> ReferencesAgainstPackages(NanoProject project)
    {
        var hinted = new List<string>();
        foreach ((string name, var reference) in project.References.Zip(NanoProject.Elements(project.Project, "Reference")))
        {
            string hint = reference.Elements().FirstOrDefault(element => element.Name.LocalName == "HintPath")?.Value ?? ".";
            Match match = Regex.Match(Repository.Relative(project.Resolve(hint)), $@"^packages/([^/]+)/lib/{Regex.Escape(name)}\.(dll|exe)$");
            hinted.Add(match.Success ? match.Groups[1].Value : $"a bad HintPath for {name}");
        }

        return Faults.Differences(project.Name, hinted, "its packages.config", project.Packages);
    }

    /// <summary>Only what a project names is deployed, so it must name all that its references name, in the same versions.</summary>
    public static IEnumerable<string> IndirectReferences(NanoProject project) =>
        from other in project.ProjectReferences.Concat(project.CompiledIn)
        from needed in other.Packages.Concat(other.ProjectReferences.Select(Name))
            .Except(project.Packages.Concat(project.ProjectReferences.Concat(project.CompiledIn).Select(Name)))
        select $"{project.Name} lacks {needed}, which {other.Name} needs";

    /// <summary>tests/emulator.sh and the IL guards take the first suite's references for every suite.</summary>
    public static IEnumerable<string> ReferencesAgainstFirst(NanoProject[] suites)
    {
        static IEnumerable<string> Used(NanoProject suite) => suite.References.Concat(suite.Packages).Concat(suite.ProjectReferences.Select(Name));
        return suites.SelectMany(suite => Faults.Differences(suite.Name, Used(suite), suites[0].Name, Used(suites[0])));
    }

    public static IEnumerable<string> SuitesAgainstPipeline(IEnumerable<NanoProject> suites) => Faults.Differences(
        "nano/tests", suites.Select(suite => Path.GetFileName(suite.Folder)),
        "nf-build.yml", Regex.Match(File.ReadAllText(Repository.PathOf("nf-build.yml")), @"each suite in split\('([^']*)'").Groups[1].Value.Split(' '));

    public static IEnumerable<string> NuspecAgainstProject(NanoProject project)
    {
        IEnumerable<string> dependencies = project.Packages.Concat(project.ProjectReferences.Select(other => other.AssemblyName + ".[$version$]"));
        IEnumerable<string> outputs = new[] { "dll", "pdb", "pe", "pdbx", "xml" }.Select(extension => $"$bin$/{project.AssemblyName}.{extension}");
        IEnumerable<string> inLib = NanoProject.Elements(project.Nuspec!, "file")
            .Where(file => file.Attribute("target")!.Value == "lib").Select(file => file.Attribute("src")!.Value);
        return Faults.Differences(
            project.Name, dependencies.Concat(outputs),
            "its nuspec", NanoProject.Elements(project.Nuspec!, "dependency").Select(NanoProject.IdAndVersion).Concat(inLib));
    }

    private static string Name(NanoProject project) => project.Name;
}
