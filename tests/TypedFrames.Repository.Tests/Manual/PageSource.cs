using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.RepositoryTests.Manual;

/// <summary>Joins the C# blocks of a page into one file, whose diagnostics point at the page's lines.</summary>
internal static class PageSource
{
    public static string NamespaceOf(Page page) => "Pages.Of" + Regex.Replace(page.Name, @"\W", "_");

    /// <summary>The diagnostics that a block's comments name, each with the words that follow.</summary>
    public static IEnumerable<(int Line, string Id, string Words)> Mistakes(Block block) => block.Lines
        .Select((line, at) => (Line: block.Line + at, Mark: Regex.Match(line, @"// (TF\d{4}):? ?(.*)")))
        .Where(line => line.Mark.Success).Select(line => (line.Line, line.Mark.Groups[1].Value, line.Mark.Groups[2].Value));

    /// <summary>Each block is a local function inside the one before, so that it sees the earlier variables and may declare them again.</summary>
    public static string Of(Page page)
    {
        (StringBuilder types, StringBuilder statements, string ends) = (new(), new(), "");
        foreach (Block block in page.Blocks("csharp"))
        {
            bool runs = block.Mark != "server" && !Mistakes(block).Any();
            statements.AppendLine(CultureInfo.InvariantCulture, $"#line default\n{(runs ? $"await At{block.Line}(); " : "")}async Task At{block.Line}() {{ await Task.CompletedTask;");
            foreach (MemberDeclarationSyntax member in SyntaxFactory.ParseCompilationUnit(block.Code).Members)
            {
                string placed = $"#line {block.Line + block.Code.AsSpan(0, member.FullSpan.Start).Count('\n')} \"{page.Name}\"\n{member.ToFullString()}\n";
                (member is BaseTypeDeclarationSyntax ? types : statements).Append(placed);
            }

            statements.Append(runs ? "" : "}\n");
            ends += runs ? "}" : "";
        }

        return $"namespace {NamespaceOf(page)};\npublic static class Program {{ public static async Task RunAsync() {{\n{statements}{ends} }} }}\n{types}";
    }
}
