using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers;

/// <summary>Says which [Check] rules cannot run on columns, and what stops them.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RuleAnalyzer : SchemaAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.RowByRow];

    private protected override void Analyze(Schema schema, SymbolAnalysisContext context)
    {
        foreach ((ISymbol member, _) in Rules.DeclaredIn(schema.Type).Where(rule => Rules.Problem(rule.Member) is null && rule.Member is { IsAbstract: false, IsStatic: false }))
        {
            if (RuleTranscriber.Transcribe(member, schema, context.Compilation, context.CancellationToken) is (null, var obstacle))
            {
                context.ReportDiagnostic(Diagnostic.Create(Diagnostics.RowByRow, member.Locations[0], member.Name, obstacle is null ? "its body is not at hand, or a constructor may change the values" : $"{Diagnostics.Quote(obstacle)} cannot run on columns"));
            }
        }
    }
}
