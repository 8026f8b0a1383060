using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>The ways in which code asks whether a column is there, or what it holds. Code that asks is ready for a table that differs from its schema.</summary>
internal static class Guards
{
    /// <summary>Whether a constant string may be part of a test for a column. Such tests take too many forms to list, so any mention in a condition counts, unless it is a plain read.</summary>
    public static bool AsksFor(IOperation name, ShapeCatalog catalog)
    {
        IOperation? use = (name.Ancestors().FirstOrDefault(outer => outer is not (IConversionOperation or IConditionalOperation or IArrayInitializerOperation or IArrayCreationOperation or ICollectionExpressionOperation))
            as IArgumentOperation)?.Parent;
        return use?.Member() switch
        {
            { Name: "Contains" or "IndexOf" or "GetFieldIndex" or "GetFieldByName" or "HasColumn" } => true,
            { } member when ForeignReads.IsTest(member, use) => true,
            { } member when IsRead(member, use, catalog) => IsAttempt(member, use),
            _ => name.Ancestors().Any(outer => outer is ICaseClauseOperation or IPatternOperation || outer.Type?.SpecialType == SpecialType.System_Boolean),
        };
    }

    /// <summary>The value whose type an operation looks at, and the types that it names. A test for DBNull says nothing of a column's type.</summary>
    public static (IOperation Value, ITypeSymbol[] Types)? TypeTest(IOperation operation)
    {
        static (IOperation, ITypeSymbol[])? Of(IOperation value, IEnumerable<ITypeSymbol?> types) =>
            types.OfType<ITypeSymbol>().Where(type => !type.Is("System.DBNull") && !SymbolEqualityComparer.Default.Equals(type, value.Type)).ToArray() is [_, ..] named ? (value, named) : null;
        static IEnumerable<ITypeSymbol?> Matched(IEnumerable<IOperation> patterns) =>
            patterns.SelectMany(pattern => pattern.DescendantsAndSelf()).OfType<IPatternOperation>().Where(pattern => pattern is ITypePatternOperation or IDeclarationPatternOperation or IRecursivePatternOperation).Select(pattern => pattern.NarrowedType);
        return operation switch
        {
            IIsTypeOperation test => Of(test.ValueOperand, [test.TypeOperand]),
            IConversionOperation { IsTryCast: true } test => Of(test.Operand, [test.Type]),
            IIsPatternOperation test => Of(test.Value, Matched([test.Pattern])),
            ISwitchOperation test => Of(test.Value, Matched(test.Cases.SelectMany(section => section.Clauses))),
            ISwitchExpressionOperation test => Of(test.Value, Matched(test.Arms.Select(arm => arm.Pattern))),
            _ => operation.Member()?.Name is "GetType" or "GetFieldType" or "GetDataTypeName" or "GetFieldByName" or "DataType" or "Type" ? (operation, []) : null,
        };
    }

    private static bool IsRead(ISymbol member, IOperation use, ShapeCatalog catalog) => member.ContainingAssembly?.Name == nameof(TypedFrames)
        ? use.Type?.SpecialType != SpecialType.System_Boolean
        : ForeignReads.MayNameColumn(member) && use.ChildOperations.FirstOrDefault() is { } first && ((first as IArgumentOperation)?.Value ?? first).Type is var owner
            && (catalog.HostOf(owner) is not null || ForeignChanges.IsColumnList(owner));

    /// <summary>A reader can be asked only by trying GetOrdinal. Other reads count only if what a missing column throws is caught by name.</summary>
    private static bool IsAttempt(ISymbol member, IOperation use) => use.Ancestors().Any(code => code.Parent is ITryOperation attempt && attempt.Body == code
        && attempt.Catches.Any(handler => member.Name == "GetOrdinal" || handler.ExceptionType.Name is nameof(IndexOutOfRangeException) or nameof(ArgumentException) or nameof(ArgumentOutOfRangeException)));
}
