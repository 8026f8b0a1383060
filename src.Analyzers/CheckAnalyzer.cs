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
                string name = Short(attribute.AttributeClass!.Name);
                context.ReportDiagnostic(Diagnostic.Create(descriptor, place, name, subject.Name, problem.EndsWith("?", StringComparison.Ordinal) ? problem : problem.TrimEnd('.') + "."));
            }
        }

        foreach (SchemaColumn column in schema.Columns)
        {
            foreach (AttributeData check in Checks(column.Attributes))
            {
                string? misfit = Misfit(check, column);
                Report(misfit is null ? Diagnostics.MalformedCheck : Diagnostics.CheckDoesNotFit, check, column.Property, misfit ?? Problem(check, Subject(check, column), schema));
            }
        }

        foreach (AttributeData check in Checks(schema.Type.GetAttributes()))
        {
            Report(Diagnostics.MalformedCheck, check, schema.Type, Problem(check, null, schema));
        }

        foreach ((ISymbol member, AttributeData attribute) in Rules.DeclaredIn(schema.Type))
        {
            Report(Diagnostics.MalformedCheck, attribute, member, Rules.Problem(member) ?? (attribute.IsSound() ? Problem(attribute, null, schema) : null));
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

    private static IEnumerable<AttributeData> Checks(IEnumerable<AttributeData> attributes) => attributes.Where(attribute => attribute.IsCheckOrSetting() && attribute.IsSound());

    private static TypeFamilies? Fits(AttributeData check) => check.AttributeClass!.Attribute(KnownNames.Fits)?.ConstructorArguments is [{ Value: int fits }] ? (TypeFamilies)fits : null;

    /// <summary>On a list, whatever does not fit lists is about the items.</summary>
    private static ColumnShape Subject(AttributeData check, SchemaColumn column) => Fits(check) is { } fits && !TypeKind.List.Is(fits) ? column.Shape.Values : column.Shape;

    private static string? Misfit(AttributeData check, SchemaColumn column) => Fits(check) is { } fits && Subject(check, column).Kind is var kind && !kind.Is(fits)
        ? $"it is for {fits.Describe()} columns, and this one {(kind == column.Shape.Kind ? "is" : "holds")} {kind.Name()}"
        : null;

    /// <summary>No subject means that the check stands on the table.</summary>
    private static string? Problem(AttributeData check, ColumnShape? subject, Schema schema)
    {
        TypeKind kind = subject?.Kind ?? TypeKind.String;
        var arguments = new List<CheckArgument>();
        string? problem = check.NamedArgument("Tolerance")?.Value is double tolerance ? ArgumentRules.ToleranceProblem(tolerance) : null;
        foreach ((IParameterSymbol parameter, TypedConstant value) in check.AttributeConstructor!.Parameters.Zip(check.ConstructorArguments, (parameter, value) => (parameter, value)))
        {
            CheckArgument[] given = Arguments(parameter, value);
            problem ??= ArgumentRules.ListProblem(parameter.IsParams ? RoleOf(parameter) : null, given.Length, onTable: subject is null);
            arguments.AddRange(given.Select(argument => argument.Resolved(kind, name => UnknownColumn(name, schema) is null)));
        }

        CheckArgument[] settings = [.. check.NamedArguments.SelectMany(setting =>
            Arguments(check.AttributeClass.SelfAndBases().SelectMany(type => type.GetMembers(setting.Key)).FirstOrDefault(), setting.Value))];
        return problem ?? ArgumentRules.Problem(kind, arguments) ?? ArgumentRules.Problem(kind, settings)
            ?? arguments.Concat(settings).Select(argument => argument switch
            {
                { Role: ArgumentRole.Column, Text: { } name } => UnknownColumn(name, schema),
                { Role: ArgumentRole.Value or ArgumentRole.Operand, Text: { } name } when subject?.Names is { } names && !names.Contains(name) =>
                    $"the enum has no '{name}'. {NameMatching.Suggest(name, names, "names")}",
                _ => null,
            }).FirstOrDefault(unknown => unknown is not null);
    }

    private static ArgumentRole? RoleOf(ISymbol? taker) => taker?.Attribute(KnownNames.Role)?.ConstructorArguments is [{ Value: int role }] ? (ArgumentRole)role : null;

    private static CheckArgument[] Arguments(ISymbol? taker, TypedConstant value) => RoleOf(taker) is not { } role ? []
        : [.. (value is { Kind: TypedConstantKind.Array, IsNull: false } && taker is not IParameterSymbol { IsParams: false } ? value.Values : [value]).Select(item => new CheckArgument(role, Spell(item)))];

    private static string? Spell(TypedConstant value) => value switch
    {
        { IsNull: true } => null,
        { Kind: TypedConstantKind.Array } => value.Type!.ToDisplayString(),
        { Kind: TypedConstantKind.Enum } when Code.Member(value.Type!, value.Value) is { } member => Code.DataName(member),
        _ => Literal.Spell(value.Value),
    };

    private static string? UnknownColumn(string name, Schema schema)
    {
        bool isGroup = schema.Type.SelfAndBases().SelectMany(type => type.GetAttributes())
            .Any(attribute => attribute.AttributeClass.Is(KnownNames.ColumnGroup) && attribute.ConstructorArguments is [{ Value: string group }, ..] && group == name);
        return isGroup || schema.IndexOf(name) >= 0 || NameMatching.Find(name, [.. schema.Columns.Select(column => column.Name)]) >= 0
            ? null
            : $"there is no column '{name}'. {NameMatching.Suggest(name, [.. schema.Columns.Select(column => column.Property.Name)], "columns")}";
    }
}
