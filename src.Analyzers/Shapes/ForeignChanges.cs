using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>The ways in which other libraries' tables are changed in place. Any variable may refer to the one that is changed.</summary>
internal static class ForeignChanges
{
    private const string DataColumn = "System.Data.DataColumn";
    private const string DataFrame = "Microsoft.Data.Analysis.DataFrame";

    /// <summary>The names of the columns that an operation adds; null for one that is not a constant.</summary>
    public static IEnumerable<string?> Added(IOperation? operation) => operation switch
    {
        IObjectCreationOperation { Type: var type, Arguments: var arguments } when IsColumn(type) => [ConstantIn(arguments)],
        IInvocationOperation { TargetMethod.Name: "Add" or "AddRange" or "Insert", Instance.Type: var owner, Arguments: var arguments } when IsColumnList(owner) =>
            arguments.Any(argument => argument.Value.DescendantsAndSelf().OfType<IObjectCreationOperation>().Any(made => IsColumn(made.Type))) ? [] : [ConstantIn(arguments)],
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Property: { IsIndexer: true } indexer, Arguments: [_] name } }
            when indexer.ContainingType.Is(DataFrame) || IsColumnList(indexer.ContainingType) => [ConstantIn(name)],
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Property: { Name: "ColumnName" } property }, Value: var name } when IsColumn(property.ContainingType) => [name.ConstantValue.Value as string],
        IInvocationOperation { TargetMethod: { Name: "SetName" or "RenameColumn" or "SetColumnName" } method, Arguments: var arguments } when IsColumn(method.ContainingType) || IsColumnList(method.ContainingType) =>
            [ConstantIn(arguments.Where(argument => argument.Parameter?.Name == "newName"))],
        _ => [],
    };

    /// <summary>Whether it may leave a table with other columns or types altogether.</summary>
    public static bool Reshapes(IOperation operation) => operation switch
    {
        IInvocationOperation { TargetMethod.Name: "Remove" or "RemoveAt" or "Clear", Instance.Type: var owner } => IsColumnList(owner),
        IInvocationOperation { TargetMethod: { Name: "NextResult" or "NextResultAsync" or "Merge" or "Load" or "Reset" or "ReadXml" or "ReadXmlSchema" or "Fill" or "AddPrefix" or "AddSuffix" } method } =>
            method.ContainingNamespace.ToDisplayString().Split('.').Contains("Data") || method.Name.StartsWith("NextResult", StringComparison.Ordinal),
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation { Property: { Name: "DataType" } property, Instance: not IInstanceReferenceOperation } } => IsColumn(property.ContainingType),
        _ => Added(operation).Contains(null),
    };

    /// <summary>Whether it may put another column under a name that a table already has.</summary>
    public static bool Replaces(IOperation operation) => operation is ISimpleAssignmentOperation && Added(operation).Any();

    /// <summary>The types of the lists and arrays that it may put other rows in.</summary>
    public static IEnumerable<ITypeSymbol> Refilled(IOperation operation) => (operation switch
    {
        IInvocationOperation { TargetMethod.Name: "Add" or "AddRange" or "Insert" or "InsertRange" or "CopyTo" } => Borrowers.Given(operation),
        IInvocationOperation { TargetMethod: var method } when !Borrowers.IsFamiliar(method) => Borrowers.Given(operation),
        ISimpleAssignmentOperation { Target: IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } } change => Borrowers.Given(change.Target),
        _ => [],
    }).OfType<ITypeSymbol>().Where(type => type is IArrayTypeSymbol or INamedTypeSymbol { Name: "List" or "IList" or "ICollection", IsGenericType: true });

    /// <summary>Whether code that is given one can change its columns.</summary>
    public static bool IsChangeable(ITypeSymbol? type) => IsColumnList(type) || (type as INamedTypeSymbol).SelfAndBases().Any(part => part.Is("System.Data.DataTable") || part.Is(DataFrame));

    public static bool IsColumnList(ITypeSymbol? type) => type.Is(DataColumn + "Collection") || type.Is(DataFrame + "ColumnCollection");

    private static bool IsColumn(ITypeSymbol? type) => (type as INamedTypeSymbol).SelfAndBases().Any(part => part.Is(DataColumn) || part.Is(DataFrame + "Column"));

    private static string? ConstantIn(IEnumerable<IArgumentOperation> arguments) =>
        arguments.OrderBy(argument => argument.Parameter?.Ordinal).FirstOrDefault(argument => argument.Value.Type?.SpecialType == SpecialType.System_String)?.Value.ConstantValue.Value as string;
}
