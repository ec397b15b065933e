using Markdig;
using Markdig.Syntax;

namespace NanoResolver.Guards;

/// <summary>A block of C# in the README or the docs.</summary>
/// <param name="Page">The page's path in the checkout.</param>
/// <param name="Line">The line of the opening fence, from 1.</param>
/// <param name="Code">The text between the fences.</param>
/// <param name="ForDesktopOnly">Whether the fence says <c>csharp desktop</c>.</param>
internal sealed record Snippet(string Page, int Line, string Code, bool ForDesktopOnly)
{
    private static readonly string[] s_languages = { "csharp", "cs", "c#" };

    public static IEnumerable<Snippet> All =>
        Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Prepend(Repository.PathOf("README.md"))
            .SelectMany(page => In(Repository.Relative(page), File.ReadAllText(page)));

    public static IEnumerable<Snippet> In(string page, string markdown) =>
        from block in Markdown.Parse(markdown).Descendants<FencedCodeBlock>()
        where s_languages.Contains(block.Info, StringComparer.OrdinalIgnoreCase)
        select new Snippet(page, block.Line + 1, block.Lines.ToString(), block.Arguments == "desktop");
}
