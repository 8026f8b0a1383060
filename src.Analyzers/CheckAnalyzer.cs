using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers;

/// <summary>Reports checks that do not fit their column, or are malformed. It knows no check, only the annotations on their attributes.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CheckAnalyzer : SchemaAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.CheckDoesNotFit, Diagnostics.MalformedCheck];

    private protected override void Analyze(Schema schema, SymbolAnalysisContext context)
    {
        void Report(DiagnosticDescriptor descriptor, AttributeData attribute, ISymbol subject, string? problem)
        {
            if (problem is not null)
            {
                SyntaxReference? syntax = attribute.ApplicationSyntaxReference;
                Location place = syntax is not null && context.Compilation.ContainsSyntaxTree(syntax.SyntaxTree) ? Location.Create(syntax.SyntaxTree, syntax.Span) : PlaceOf(subject, schema);
                string name = attribute.AttributeClass!.Name;
                name = name.EndsWith(nameof(Attribute), StringComparison.Ordinal) ? name.Substring(0, name.Length - nameof(Attribute).Length) : name;
                context.ReportDiagnostic(Diagnostic.Create(descriptor, place, name, subject.Name, problem.EndsWith("?", StringComparison.Ordinal) ? problem : problem.TrimEnd('.') + "."));
            }
        }

        foreach (SchemaColumn column in schema.Columns)
        {
            foreach (AttributeData check in Checks(column.Attributes))
            {
                string? misfit = Misfit(check, column);
                Report(misfit is null ? Diagnostics.MalformedCheck : Diagnostics.CheckDoesNotFit, check, column.Property, misfit ?? Problem(check, column.Shape.Kind, schema));
            }
        }

        foreach (AttributeData check in Checks(schema.Type.GetAttributes()))
        {
            Report(Diagnostics.MalformedCheck, check, schema.Type, Problem(check, null, schema));
        }

        foreach ((ISymbol member, AttributeData attribute) in Rules.DeclaredIn(schema.Type))
        {
            Report(Diagnostics.MalformedCheck, attribute, member, Rules.Problem(member) ?? ToleranceProblem(attribute));
        }

        // A check that stands on anything but a column would never run.
        var placed = new HashSet<AttributeData>(schema.Columns.SelectMany(column => column.Attributes));
        foreach (ISymbol member in schema.Type.GetMembers().SelectMany(member => member is IMethodSymbol method ? method.Parameters : (IEnumerable<ISymbol>)[member]))
        {
            foreach (AttributeData check in Checks(member.GetAttributes()).Where(check => !placed.Contains(check) && !schema.Unsupported.Any(property => property.Name == member.Name)))
            {
                Report(Diagnostics.CheckDoesNotFit, check, member, "it is not a column. A column is a public property that can be set; to check a computed value, write a [Check] rule");
            }
        }
    }

    private static IEnumerable<AttributeData> Checks(IEnumerable<AttributeData> attributes) => attributes.Where(attribute => attribute.IsCheck() && attribute.IsSound());

    private static string? Misfit(AttributeData check, SchemaColumn column) =>
        check.AttributeClass!.Attribute(KnownNames.Fits)?.ConstructorArguments is [{ Value: int fits }] && !column.Shape.Kind.Is((TypeFamilies)fits)
            ? $"it is for {((TypeFamilies)fits).Describe()} columns, and this one is {column.Shape.Kind.Name()}"
            : null;

    /// <summary>A null kind means that the check stands on the table.</summary>
    private static string? Problem(AttributeData check, TypeKind? kind, Schema schema)
    {
        var arguments = new List<CheckArgument>();
        string? listProblem = null;
        foreach ((IParameterSymbol parameter, TypedConstant value) in check.AttributeConstructor!.Parameters.Zip(check.ConstructorArguments, (parameter, value) => (parameter, value)))
        {
            if (parameter.Attribute(KnownNames.Role)?.ConstructorArguments is [{ Value: int role }])
            {
                ImmutableArray<TypedConstant> values = value is { Kind: TypedConstantKind.Array, IsNull: false } && parameter.IsParams ? value.Values : [value];
                listProblem ??= ArgumentRules.ListProblem(parameter.IsParams ? (ArgumentRole)role : null, values.Length, onTable: kind is null);
                arguments.AddRange(values.Select(item => new CheckArgument((ArgumentRole)role, Spell(item))));
            }
        }

        return ToleranceProblem(check) ?? listProblem ?? ArgumentRules.Problem(kind ?? TypeKind.String, arguments)
            ?? arguments.Where(argument => argument.Role == ArgumentRole.Column).Select(argument => UnknownColumn(argument.Text!, schema)).FirstOrDefault(problem => problem is not null);
    }

    private static string? Spell(TypedConstant value) => value switch
    {
        { IsNull: true } => null,
        { Kind: TypedConstantKind.Array } => value.Type!.ToDisplayString(),
        { Kind: TypedConstantKind.Enum } => Code.MemberName(value) ?? Literal.Spell(value.Value),
        _ => Literal.Spell(value.Value),
    };

    private static string? ToleranceProblem(AttributeData check) => check.NamedArgument("Tolerance")?.Value is double tolerance ? ArgumentRules.ToleranceProblem(tolerance) : null;

    private static string? UnknownColumn(string name, Schema schema) =>
        schema.IndexOf(name) >= 0 || NameMatching.Find(name, [.. schema.Columns.Select(column => column.Name)]) >= 0
            ? null
            : $"there is no column '{name}'. {NameMatching.Suggest(name, [.. schema.Columns.Select(column => column.Property.Name)], "columns")}";
}
