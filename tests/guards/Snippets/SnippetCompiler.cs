using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace NanoResolver.Guards;

/// <summary>Compiles a snippet as the only file of a project that references our packages and has no implicit usings.</summary>
internal sealed class SnippetCompiler
{
    private static readonly CSharpParseOptions s_deviceLanguage = new(LanguageVersion.CSharp10);

    private readonly MetadataReference[] _references;

    private SnippetCompiler(IEnumerable<MetadataReference> references) => _references = references.ToArray();

    private static IEnumerable<NanoProject> Packaged => NanoProject.All.Where(project => project.Nuspec != null);

    /// <summary>Desktop .NET, and each packaged assembly that has a desktop twin.</summary>
    public static SnippetCompiler ForDesktop() => new(
        Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll").Where(file => !file.Contains(".Native."))
            .Concat(Packaged.Select(project => Path.Combine(AppContext.BaseDirectory, project.AssemblyName + ".dll")).Where(File.Exists))
            .Select(file => MetadataReference.CreateFromFile(file)));

    /// <summary>The real nanoFramework assemblies in a folder, and each packaged assembly from its device sources.</summary>
    public static SnippetCompiler ForDevice(string packages)
    {
        MetadataReference[] framework = RealAssemblies.FilesIn(packages).DistinctBy(Path.GetFileName)
            .Select(file => MetadataReference.CreateFromFile(file)).ToArray<MetadataReference>();
        Dictionary<string, MetadataReference> libraries = new();
        return new(framework.Concat(Packaged.Select(Library)));

        MetadataReference Library(NanoProject project)
        {
            if (!libraries.TryGetValue(project.AssemblyName, out MetadataReference? library))
            {
                IEnumerable<SyntaxTree> sources = project.SourcesOnDisk.Select(file => Parse(File.ReadAllText(Repository.PathOf(file))));
                IEnumerable<MetadataReference> references = framework.Concat(project.ProjectReferences.Select(Library));
                library = Compile(project.AssemblyName, sources, references, OutputKind.DynamicallyLinkedLibrary).ToMetadataReference();
                libraries.Add(project.AssemblyName, library);
            }

            return library;
        }
    }

    public static SyntaxTree Parse(string code) => CSharpSyntaxTree.ParseText(code, s_deviceLanguage);

    /// <summary>An error as a line of text that points into the page.</summary>
    public static string Describe(Snippet snippet, Diagnostic error) =>
        $"{snippet.Page}:{snippet.Line + 1 + error.Location.GetLineSpan().StartLinePosition.Line}: {error.Id} {error.GetMessage(CultureInfo.InvariantCulture)}";

    public Diagnostic[] Errors(Snippet snippet)
    {
        SyntaxTree code = snippet.ForDesktopOnly ? CSharpSyntaxTree.ParseText(snippet.Code) : Parse(snippet.Code);
        bool hasStatements = code.GetCompilationUnitRoot().Members.OfType<GlobalStatementSyntax>().Any();
        OutputKind kind = hasStatements ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
        return Compile("Snippet", new[] { code }, _references, kind).GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error).ToArray();
    }

    private static CSharpCompilation Compile(string name, IEnumerable<SyntaxTree> sources, IEnumerable<MetadataReference> references, OutputKind kind) =>
        CSharpCompilation.Create(name, sources, references, new CSharpCompilationOptions(kind, nullableContextOptions: NullableContextOptions.Enable));
}
