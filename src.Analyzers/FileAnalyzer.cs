using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers;

/// <summary>The base of the analyzers that hold a schema against a file that its [FrameSchema] names.</summary>
public abstract class FileAnalyzer : SchemaAnalyzer
{
    private readonly string setting;
    private readonly DiagnosticDescriptor descriptor;

    private protected FileAnalyzer(string setting, DiagnosticDescriptor descriptor) => (this.setting, this.descriptor) = (setting, descriptor);

    public sealed override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => [descriptor];

    private protected sealed override void Analyze(Schema schema, SymbolAnalysisContext context)
    {
        // A record with errors of its own would only seem to lack columns.
        if (schema.Type.Attribute(KnownNames.FrameSchema) is not { } attribute || attribute.NamedArgument(setting)?.Value is not string name || schema.Unsupported.Count > 0
            || attribute.ApplicationSyntaxReference?.GetSyntax(context.CancellationToken) is not AttributeSyntax written)
        {
            return;
        }

        DeclaredTable table = DeclaredTable.Of(schema.Type, context.Compilation);
        IEnumerable<FileProblem> problems = Find(name, written.SyntaxTree.FilePath, context.Options.AdditionalFiles) switch
        {
            [] => [new($"the file is not among the project's AdditionalFiles. Add <AdditionalFiles Include=\"{name}\" /> to the project.")],
            [var file] => file.GetText(context.CancellationToken) is { } text ? Compare(table, file.Path, text.ToString(), context.Compilation) : [],
            _ => [new("several AdditionalFiles have that name. Give more of its path.")],
        };
        Location place = (written.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == setting) ?? (SyntaxNode)written).GetLocation();
        foreach (FileProblem problem in problems)
        {
            context.ReportDiagnostic(Diagnostic.Create(descriptor, problem.Column is { } column ? PlaceOf(column.Column.Property, schema) : place, problem.Fixes, name, schema.Type.Name, problem.Text));
        }
    }

    private protected abstract IEnumerable<FileProblem> Compare(DeclaredTable table, string path, string text, Compilation compilation);

    /// <summary>The file at that path from the record's own folder, or else all whose paths end so.</summary>
    private static AdditionalText[] Find(string name, string source, ImmutableArray<AdditionalText> files)
    {
        static string Plain(string path) => string.Concat(path.Split('/', '\\').Where(part => part is not ("" or "."))
            .Aggregate(ImmutableList<string>.Empty, (parts, part) => part != ".." ? parts.Add("/" + part) : parts.IsEmpty ? parts : parts.RemoveAt(parts.Count - 1)));
        AdditionalText[] Where(Func<string, bool> fits) => [.. files.Where(file => fits(Plain(file.Path))).GroupBy(file => Plain(file.Path)).Select(same => same.First())];
        (string beside, string end) = (Plain($"{source}/../{name}"), Plain(name));
        return Where(path => path == beside) is [_] only ? only : Where(path => end.Length > 0 && path.EndsWith(end, StringComparison.OrdinalIgnoreCase));
    }
}

/// <summary>What is wrong, and the column to mark if it is about one that the record has.</summary>
internal sealed record FileProblem(string Text, DeclaredColumn? Column = null, ImmutableDictionary<string, string?>? Fixes = null);
