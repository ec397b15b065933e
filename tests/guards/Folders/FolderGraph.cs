using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace NanoResolver.Guards;

/// <summary>
/// Which folder's code names which other folder's. It reads the source, not the IL: the folders share a namespace,
/// and a constant or an enum's value leaves no trace once compiled.
/// </summary>
internal sealed class FolderGraph
{
    /// <summary>For each pair of folders, one place where the first uses the second.</summary>
    private readonly Dictionary<(string From, string To), string> _uses = new();

    /// <param name="files">Paths with forward slashes, and their text.</param>
    public FolderGraph(IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)).ToArray();
        var compilation = CSharpCompilation.Create("Folders", trees, new[] { MetadataReference.CreateFromFile(typeof(object).Assembly.Location) });
        foreach (SyntaxTree tree in trees)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            foreach (SimpleNameSyntax name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (model.GetSymbolInfo(name).Symbol is ISymbol symbol and not INamespaceSymbol
                    && symbol.Locations.FirstOrDefault()?.SourceTree is SyntaxTree home && FolderOf(home) != FolderOf(tree))
                {
                    _uses.TryAdd((FolderOf(tree), FolderOf(home)), $"{tree.FilePath} names {symbol.Name}");
                }
            }
        }
    }

    public bool Uses(string from, string to) => _uses.ContainsKey((from, to));

    /// <summary>Each use that leads back to where it began, directly or through other folders.</summary>
    public IEnumerable<string> Rings() =>
        _uses.Where(use => Reaches(use.Key.To, use.Key.From, new())).Select(use => $"{use.Key.From} -> {use.Key.To} is part of a ring: {use.Value}");

    private static string FolderOf(SyntaxTree tree) => tree.FilePath[..tree.FilePath.LastIndexOf('/')];

    private bool Reaches(string from, string goal, HashSet<string> seen) =>
        from == goal || seen.Add(from) && _uses.Keys.Any(use => use.From == from && Reaches(use.To, goal, seen));
}
