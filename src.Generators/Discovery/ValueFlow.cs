using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.Generators.Discovery;

/// <summary>Whether a record's properties give back what its columns hold. If not, only the record itself can say what a rule sees.</summary>
internal static class ValueFlow
{
    public static IEnumerable<string> Altered(Schema schema, Compilation compilation)
    {
        bool areKept = ConstructorsKeepValues(schema.Type, compilation);
        return schema.Columns.Where(column => !areKept || !Keeps(column.Property)).Select(column => column.Property.Name);
    }

    /// <summary>The properties that an initializer, or a constructor that is written out, may give a value to.</summary>
    public static IEnumerable<string> Preset(Schema schema)
    {
        bool hasCode = schema.Type.SelfAndBases().SelectMany(type => type.InstanceConstructors).SelectMany(constructor => constructor.DeclaringSyntaxReferences)
            .Any(reference => reference.GetSyntax() is ConstructorDeclarationSyntax);
        static bool IsInitialized(SyntaxReference property) => property.GetSyntax() is PropertyDeclarationSyntax { Initializer.Value: var value }
            && ((value as PostfixUnaryExpressionSyntax)?.Operand ?? value).Kind() is not (SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression);
        return schema.Columns.Where(column => hasCode || column.Property.DeclaringSyntaxReferences.Any(IsInitialized)).Select(column => column.Property.Name);
    }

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
