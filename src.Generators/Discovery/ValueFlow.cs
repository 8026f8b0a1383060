using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.Generators.Discovery;

/// <summary>Whether a record's properties give back what its columns hold. If not, only the record itself can say what a rule sees.</summary>
internal static class ValueFlow
{
    public static bool KeepsAll(Schema schema, Compilation compilation) => ConstructorsKeepValues(schema.Type, compilation) && schema.Columns.All(column => Keeps(column.Property));

    public static bool ConstructorsKeepValues(INamedTypeSymbol type, Compilation compilation) => type.SelfAndBases()
        .SelectMany(declaring => declaring.InstanceConstructors).Where(constructor => !constructor.Parameters.IsEmpty)
        .SelectMany(constructor => constructor.DeclaringSyntaxReferences).Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree))
        .All(reference => reference.GetSyntax() switch
        {
            TypeDeclarationSyntax primary => primary.BaseList?.Types.FirstOrDefault() is not PrimaryConstructorBaseTypeSyntax call || PassesOn(call, call.ArgumentList, compilation),
            ConstructorDeclarationSyntax written => (written.Initializer is not { } call || PassesOn(call, call.ArgumentList, compilation))
                && (written.ExpressionBody is not { } only || IsPlainAssignment(only.Expression))
                && written.Body?.Statements.All(statement => statement is ExpressionStatementSyntax { Expression: var step } && IsPlainAssignment(step)) != false,
            _ => true,
        });

    public static bool Keeps(IPropertySymbol property) => (property.PartialImplementationPart ?? property).DeclaringSyntaxReferences.All(reference =>
        reference.GetSyntax() is not PropertyDeclarationSyntax declaration
        || (declaration.AccessorList?.Accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }) == true
            && (declaration.Initializer is null || Names(declaration.Initializer.Value, property.Name)
                || !SchemaReader.ConstructorParameters(property.ContainingType).Any(parameter => parameter.Fills(property)))));

    private static bool PassesOn(SyntaxNode call, ArgumentListSyntax arguments, Compilation compilation) =>
        compilation.GetSemanticModel(call.SyntaxTree).GetSymbolInfo(call).Symbol is IMethodSymbol target
        && arguments.Arguments.Select((argument, at) => Names(argument.Expression, argument.NameColon?.Name.Identifier.ValueText ?? target.Parameters.ElementAtOrDefault(at)?.Name)).All(same => same);

    private static bool IsPlainAssignment(ExpressionSyntax step) => step is AssignmentExpressionSyntax assignment && assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
        && Names(assignment.Right, ((assignment.Left as MemberAccessExpressionSyntax)?.Name ?? assignment.Left as SimpleNameSyntax)?.Identifier.ValueText);

    private static bool Names(ExpressionSyntax expression, string? name) =>
        expression is IdentifierNameSyntax identifier && string.Equals(identifier.Identifier.ValueText, name, StringComparison.OrdinalIgnoreCase);
}
