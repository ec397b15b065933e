using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace NanoResolver.Guards;

/// <summary>What a snippet must meet on a machine that lacks the nanoFramework libraries.</summary>
internal static class SnippetRules
{
    private const string UnknownName = "CS0103";

    private static readonly SnippetCompiler s_desktop = SnippetCompiler.ForDesktop();

    /// <summary>The text of each sample file that the device build compiles.</summary>
    public static string[] Samples() =>
        NanoProject.All.SelectMany(project => project.Sources).Where(file => file.StartsWith("samples/", StringComparison.Ordinal))
            .Select(file => File.ReadAllText(Repository.PathOf(file))).ToArray();

    /// <summary>A snippet compiles on desktop .NET. One that needs a library of nanoFramework's is cut from a sample instead.</summary>
    public static IEnumerable<string> Check(Snippet snippet, params string[] samples)
    {
        Diagnostic[] errors = s_desktop.Errors(snippet);
        SyntaxTree code = SnippetCompiler.Parse(snippet.Code);
        bool isCutFromSample = !snippet.ForDesktopOnly && samples.Any(sample => IsCutFrom(code, SnippetCompiler.Parse(sample)));
        return errors.Where(error => !isCutFromSample || IsMadeByTheCut(error, code)).Select(error => SnippetCompiler.Describe(snippet, error));
    }

    /// <summary>The sample's own using lines, then a stretch of its code. Comments and layout may differ.</summary>
    private static bool IsCutFrom(SyntaxTree code, SyntaxTree sample)
    {
        CompilationUnitSyntax part = code.GetCompilationUnitRoot();
        CompilationUnitSyntax whole = sample.GetCompilationUnitRoot();
        return Tokens(part.Usings) == Tokens(whole.Usings) && Tokens(whole.Members).Contains(Tokens(part.Members), StringComparison.Ordinal);
    }

    /// <summary>Half a statement, or a variable whose declaration was left behind. Types begin with a capital, and variables do not.</summary>
    private static bool IsMadeByTheCut(Diagnostic error, SyntaxTree code) =>
        code.GetDiagnostics().Any() || (error.Id == UnknownName && !char.IsUpper(code.GetText()[error.Location.SourceSpan.Start]));

    private static string Tokens(IEnumerable<SyntaxNode> nodes) =>
        "\n" + string.Concat(nodes.SelectMany(node => node.DescendantTokens()).Select(token => token.Text + "\n"));
}
