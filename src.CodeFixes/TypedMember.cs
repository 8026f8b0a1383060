using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;

namespace TypedFrames.CodeFixes;

/// <summary>Rewrites a column's name as generated code: <c>orders.Amount</c> where it is read, and <c>Order.Columns.Amount</c> where it is an argument.</summary>
internal static class TypedMember
{
    /// <param name="written">The name in the code.</param>
    /// <param name="model">Its file.</param>
    /// <param name="meant">The column that it stands for, if not the one that it spells.</param>
    /// <param name="mayChangeType">Whether a typed read may come out with another type.</param>
    public static Edit? Rewrite(SyntaxNode written, SemanticModel model, string? meant, bool mayChangeType)
    {
        if (written.Parent is not ArgumentSyntax { Parent.Parent: ExpressionSyntax use } || model.GetOperation(written) is not { ConstantValue.Value: string spelt } name
            || (name.Parent as IArgumentOperation ?? name.Parent?.Parent?.Parent as IArgumentOperation) is not { Parameter: { } parameter, Parent: var call } || parameter.Attribute(KnownNames.ColumnName) is null
            || RecordOf((call as IPropertyReferenceOperation)?.Instance ?? (call as IInvocationOperation)?.Arguments[0].Value) is not { } record
            || PropertyOf(record, meant ?? spelt) is not { } property)
        {
            return null;
        }

        string member = property.ToDisplayString(new SymbolDisplayFormat(miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers));
        if (call is IInvocationOperation { Type: var result } && !result.Is(KnownNames.Column))
        {
            return record.GetTypeMembers("Columns").Any(keys => keys.MemberNames.Contains(property.Name))
                ? Edit.Replace(written, $"{record.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)}.Columns.{member}")
                : null;
        }

        // The frame's own members hide a column's, and an expression tree cannot hold an extension property.
        bool isReachable = model.Compilation.GetTypeByMetadataName(KnownNames.TypedFrame).SelfAndBases().SelectMany(type => type.GetMembers(property.Name)).All(own => own.DeclaredAccessibility != Accessibility.Public)
            && !use.Ancestors().Any(outer => outer is QueryExpressionSyntax || (outer is LambdaExpressionSyntax && model.GetTypeInfo(outer).ConvertedType?.Name == "Expression"));
        bool keepsType = call!.Type is INamedTypeSymbol { TypeArguments: [var asked] } ? SymbolEqualityComparer.Default.Equals(asked, property.Type) : !MeetsOtherColumns(use);
        int? start = use switch
        {
            ElementAccessExpressionSyntax access => access.Expression.Span.End,
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access, ArgumentList.Arguments.Count: 1 } => access.OperatorToken.SpanStart,
            ElementBindingExpressionSyntax or InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax } => use.SpanStart,
            _ => null,
        };
        return isReachable && (keepsType || mayChangeType) && start is { } from ? new Edit(use.SyntaxTree, new(from, use.Span.End - from), "." + member) : null;
    }

    /// <summary>Whether a type is inferred for it and for other values together, which a narrower one might not hold.</summary>
    private static bool MeetsOtherColumns(ExpressionSyntax use) => use.Parent switch
    {
        ParenthesizedExpressionSyntax or ConditionalAccessExpressionSyntax => MeetsOtherColumns((ExpressionSyntax)use.Parent),
        ConditionalExpressionSyntax or SwitchExpressionArmSyntax or BinaryExpressionSyntax or InitializerExpressionSyntax => true,
        EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: true, Parent.Parent: { } scope }, Identifier.ValueText: var variable } } =>
            (scope is GlobalStatementSyntax ? scope.Parent! : scope).DescendantNodes().Any(node => node is AssignmentExpressionSyntax { Left: IdentifierNameSyntax target } && target.Identifier.ValueText == variable),
        _ => false,
    };

    private static INamedTypeSymbol? RecordOf(IOperation? frame) =>
        ((frame is IConversionOperation { IsImplicit: true } passed ? passed.Operand : frame)?.Type as INamedTypeSymbol).SelfAndBases().FirstOrDefault(type => type.Is(KnownNames.TypedFrame))?.TypeArguments[0] as INamedTypeSymbol;

    private static IPropertySymbol? PropertyOf(INamedTypeSymbol record, string column) =>
        record.Attribute(KnownNames.SchemaColumns)?.ConstructorArguments is [{ Value: KnownNames.SchemaColumnsVersion }, _, { Values: var pairs }]
        && NameMatching.Find(column, [.. pairs.Where((_, at) => at % 2 == 1).Select(name => (string)name.Value!)]) is >= 0 and var found
            ? record.SelfAndBases().SelectMany(type => type.GetMembers((string)pairs[found * 2].Value!)).OfType<IPropertySymbol>().FirstOrDefault()
            : null;
}
