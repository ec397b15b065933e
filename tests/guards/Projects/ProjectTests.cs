using System.Xml.Linq;

namespace NanoResolver.Guards;

[TestClass]
public class ProjectTests
{
    private const string Hal = "NanoResolver.Hal";

    [ClassInitialize]
    public static void Refresh(TestContext _)
    {
        if (Repository.Refreshing)
        {
            NanoProject.All.ToList().ForEach(project => project.ListSourcesOnDisk());
        }
    }

    [TestMethod]
    [TestCategory("Refresh")]
    public void Each_project_lists_the_sources_in_its_folder() =>
        Faults.None(NanoProject.All.SelectMany(ProjectRules.SourcesAgainstFolder), Faults.RefreshAdvice);

    [TestMethod]
    [DataRow("NanoResolver")]
    [DataRow("NanoResolver.Discovery")]
    [DataRow("NanoResolver.Sleep")]
    [DataRow("NanoResolver.Hal")]
    [DataRow("NanoResolver.Http")]
    [DataRow("NanoResolver.Mqtt")]
    [DataRow("NanoResolver.Firmware")]
    public void Project_and_desktop_twin_compile_the_same_sources(string assembly) =>
        Faults.None(ProjectRules.SourcesAgainstTwin(NanoProject.Named(assembly)), Faults.RefreshAdvice);

    [TestMethod]
    public void Suites_together_compile_the_sources_of_their_desktop_twin() =>
        Faults.None(ProjectRules.SourcesAgainstTwin(NanoProject.Suites.ToArray()), "A new folder of tests needs a project: see docs/building.md. " + Faults.RefreshAdvice);

    [TestMethod]
    public void Suites_have_the_same_references() => Faults.None(ProjectRules.ReferencesAgainstFirst(NanoProject.Suites.ToArray()));

    [TestMethod]
    public void Pipeline_runs_every_suite() => Faults.None(ProjectRules.SuitesAgainstPipeline(NanoProject.Suites));

    [TestMethod]
    public void References_agree_with_packages_config() => Faults.None(NanoProject.All.SelectMany(ProjectRules.ReferencesAgainstPackages));

    [TestMethod]
    public void Indirect_references_are_named() => Faults.None(NanoProject.All.SelectMany(ProjectRules.IndirectReferences));

    [TestMethod]
    [DataRow("NanoResolver")]
    [DataRow("NanoResolver.Discovery")]
    [DataRow("NanoResolver.Sleep")]
    [DataRow("NanoResolver.Hal")]
    [DataRow("NanoResolver.Http")]
    [DataRow("NanoResolver.Mqtt")]
    public void Nuspec_agrees_with_its_project(string assembly) => Faults.None(ProjectRules.NuspecAgainstProject(NanoProject.Named(assembly)));

    [TestMethod]
    public void Resolver_references_mscorlib_alone() => Assert.AreEqual("mscorlib", string.Join(' ', NanoProject.Named("NanoResolver").References));

    [TestMethod]
    public void Every_project_is_in_the_solution()
    {
        string solution = File.ReadAllText(Repository.PathOf("Appliance.sln")).Replace('\\', '/');
        Faults.None(NanoProject.All.Select(project => Repository.Relative(project.FilePath)).Where(file => !solution.Contains($"\"{file}\"")));
    }

    [TestMethod]
    public void Device_and_desktop_assemblies_have_one_version() =>
        Assert.Contains($"AssemblyVersion(\"{typeof(Reason).Assembly.GetName().Version}\")", File.ReadAllText(Repository.PathOf("nano/AssemblyInfo.cs")));

    [TestMethod]
    public void Unlisted_source_is_found()
    {
        NanoProject project = NanoProject.Named("NanoResolver");
        Element(project.Project, "Compile", "Netdb.cs").Remove();
        Faults.Include(ProjectRules.SourcesAgainstFolder(project), "its folder has resolver/Netdb.cs");
        Faults.Include(ProjectRules.SourcesAgainstTwin(project), "NanoResolver.csproj has resolver/Netdb.cs");
    }

    [TestMethod]
    public void Folder_of_tests_without_a_project_is_found()
    {
        NanoProject[] others = NanoProject.Suites.Where(suite => Path.GetFileName(suite.Folder) != "Network").ToArray();
        Faults.Include(ProjectRules.SourcesAgainstTwin(others), "Tests.csproj has tests/portable/Network/");
        Faults.Include(ProjectRules.SuitesAgainstPipeline(others), "nf-build.yml has Network");
    }

    [TestMethod]
    public void Suite_with_other_references_is_found()
    {
        NanoProject[] suites = NanoProject.Suites.ToArray();
        Element(suites[1].Project, "Reference", "System.Text").Remove();
        Faults.Include(ProjectRules.ReferencesAgainstFirst(suites), $"has nanoFramework.System.Text, and {suites[1].Name} does not");
    }

    [TestMethod]
    public void App_that_lags_behind_a_compiled_in_library_is_found()
    {
        NanoProject app = NanoProject.Named("NanoResolver.Esp32");
        Element(app.Project, "Compile", "Appliance.cs").Remove();
        Element(app.Config, "package", "System.Net").Remove();
        Faults.Include(ProjectRules.SourcesAgainstFolder(app), "its folder has firmware/Appliance.cs");
        Faults.Include(ProjectRules.IndirectReferences(app), "lacks nanoFramework.System.Net");
    }

    [TestMethod]
    public void Package_of_another_version_is_found()
    {
        NanoProject project = NanoProject.Named(Hal);
        Element(project.Config, "package", "CoreLibrary").SetAttributeValue("version", "1.0.0");
        Faults.Include(ProjectRules.ReferencesAgainstPackages(project), "packages.config has nanoFramework.CoreLibrary.1.0.0");
        Faults.Include(ProjectRules.NuspecAgainstProject(project), "has nanoFramework.CoreLibrary.1.0.0, and its nuspec does not");
        Faults.Include(ProjectRules.IndirectReferences(project), "lacks nanoFramework.CoreLibrary");
    }

    [TestMethod]
    public void Reference_to_another_file_is_found()
    {
        NanoProject project = NanoProject.Named(Hal);
        Element(project.Project, "Reference", "System.Net").SetAttributeValue("Include", "System.Math");
        Faults.Include(ProjectRules.ReferencesAgainstPackages(project), "a bad HintPath for System.Math");
    }

    [TestMethod]
    public void Package_without_its_pe_file_is_found()
    {
        NanoProject project = NanoProject.Named(Hal);
        Element(project.Nuspec!, "file", ".pe").Remove();
        Faults.Include(ProjectRules.NuspecAgainstProject(project), "NanoResolver.Hal.pe, and its nuspec does not");
    }

    private static XElement Element(XDocument document, string name, string ending) =>
        NanoProject.Elements(document, name).First(element => element.FirstAttribute!.Value.EndsWith(ending, StringComparison.Ordinal));
}
