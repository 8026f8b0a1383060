using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.Generators.Discovery;

/// <summary>Reads XML doc comments from the source text, since the compiler parses them only in projects that make a documentation file.</summary>
internal static class DocComments
{
    /// <summary>The summary as plain text on one line; for a positional property, its record's param.</summary>
    public static string? Of(ISymbol symbol) => symbol.DeclaringSyntaxReferences
        .Select(reference => reference.GetSyntax())
        .Select(node => node is ParameterSyntax { Parent.Parent: { } record }
            ? Parse(record)?.Elements("param").FirstOrDefault(parameter => (string?)parameter.Attribute("name") == symbol.Name)
            : Parse(node)?.Element("summary"))
        .Select(element => string.Join(" ", Text(element).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
        .FirstOrDefault(text => text.Length > 0);

    private static XElement? Parse(SyntaxNode declaration)
    {
        string[] lines = [.. declaration.GetLeadingTrivia().ToFullString().Split('\n').Select(line => line.Trim()).Where(line => line.StartsWith("///", StringComparison.Ordinal))];
        try
        {
            return lines.Length == 0 ? null : XElement.Parse($"<doc>{string.Join("\n", lines.Select(line => line.Substring(3)))}</doc>", LoadOptions.PreserveWhitespace);
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static string Text(XNode? node) => node switch
    {
        XText text => text.Value,
        XElement { IsEmpty: true } reference => reference.FirstAttribute?.Value ?? " ",
        XElement element => string.Concat(element.Nodes().Select(Text)),
        _ => "",
    };
}
