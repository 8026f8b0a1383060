using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>What one look over a member's code shows, before its flow is followed.</summary>
internal sealed class BodySurvey
{
    private readonly Dictionary<ISymbol, int> writes = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> elusive = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> functionsWithTables = new(SymbolEqualityComparer.Default);
    private readonly HashSet<string> expectedNames = [];
    private readonly HashSet<string> addedNames = [];
    private readonly ISymbol owner;
    private bool reshapes;

    private BodySurvey(ISymbol owner) => this.owner = owner;

    /// <summary>Null if the code has nothing to do with tables.</summary>
    public static BodySurvey? Of(IOperation root, ISymbol owner, ShapeCatalog catalog)
    {
        if (!root.Descendants().Any(operation => catalog.HostOf(operation.Type) is not null))
        {
            return null;
        }

        var survey = new BodySurvey(owner);
        foreach (IOperation operation in root.Descendants())
        {
            survey.Note(operation, catalog);
        }

        return survey;
    }

    public static ISymbol? VariableOf(IOperation? operation) => (ISymbol?)(operation as ILocalReferenceOperation)?.Local ?? (operation as IParameterReferenceOperation)?.Parameter;

    /// <summary>The variables that an operation gives values that are not followed.</summary>
    public static IEnumerable<IOperation> Overwritten(IOperation operation) => operation switch
    {
        IDeconstructionAssignmentOperation parts => parts.Target.DescendantsAndSelf(),
        IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => argument.Value.DescendantsAndSelf(),
        ICompoundAssignmentOperation change => [change.Target],
        IIncrementOrDecrementOperation step => [step.Target],
        _ => [],
    };

    /// <summary>Whether nothing but the flow graph of its own function can change a variable.</summary>
    public bool CanFollow(ISymbol variable) => !elusive.Contains(variable) && variable switch
    {
        ILocalSymbol local => local.RefKind == RefKind.None,

        // A primary constructor's parameter is a field in all but name.
        _ => variable.ContainingSymbol is IMethodSymbol { MethodKind: not MethodKind.Constructor } || SymbolEqualityComparer.Default.Equals(variable.ContainingSymbol, owner),
    };

    /// <summary>Whether a variable has only ever one value, so that a lambda that runs later sees the same.</summary>
    public bool IsSettled(ISymbol variable) => (writes.TryGetValue(variable, out int count) ? count : 0) <= (variable is ILocalSymbol ? 1 : 0);

    public bool UsesTables(IMethodSymbol function) => functionsWithTables.Contains(function);

    /// <summary>Whether the code asks if a table has the column, or adds it to one.</summary>
    public bool Expects(string name) => expectedNames.Contains(NameMatching.Loosen(name)) || Adds(name);

    /// <summary>What still holds of another library's table, which the code may change in place. A column that it adds may replace one of another type.</summary>
    public Shape? AfterChanges(Shape table) => reshapes ? null
        : addedNames.Count == 0 ? table
        : table with { Columns = new(table.Columns.Select(column => Adds(column.Name) ? ShapeColumn.Perhaps(column.Name) : column)) };

    private static IEnumerable<IOperation> Ancestors(IOperation operation)
    {
        for (IOperation? around = operation.Parent; around is not null; around = around.Parent)
        {
            yield return around;
        }
    }

    private static IMethodSymbol? FunctionOf(IOperation operation) => (operation as IAnonymousFunctionOperation)?.Symbol ?? (operation as ILocalFunctionOperation)?.Symbol;

    private static ISymbol? DeclaredBy(IOperation pattern) =>
        (pattern as IDeclarationPatternOperation)?.DeclaredSymbol ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol ?? (pattern as IListPatternOperation)?.DeclaredSymbol;

    /// <summary>Whether the flow graph lacks the ways out of some code: a function, a finally block or an exception filter.</summary>
    private static bool RunsApart(IOperation code) => FunctionOf(code) is not null || (code.Parent as ITryOperation)?.Finally == code || (code.Parent as ICatchClauseOperation)?.Filter == code;

    private void Note(IOperation operation, ShapeCatalog catalog)
    {
        if (catalog.HostOf(operation.Type) is not null)
        {
            functionsWithTables.UnionWith(Ancestors(operation).Select(FunctionOf).OfType<ISymbol>());
        }

        reshapes |= ForeignChanges.Reshapes(operation);
        addedNames.UnionWith(ForeignChanges.Added(operation).OfType<string>().Select(NameMatching.Loosen));
        switch (operation)
        {
            case IInvocationOperation { TargetMethod.Name: "Contains" or "IndexOf" or "GetFieldIndex" or "HasColumn", Arguments: var asked }:
                Expect(asked.Select(argument => argument.Value));
                break;
            case IInvocationOperation { Arguments: [var names, { Value: IDelegateCreationOperation test }] }
                when names.Descendants().Any(part => part is IPropertyReferenceOperation { Property.Name: "ColumnNames" }):
                Expect(test.Descendants());
                break;
            case IVariableDeclaratorOperation declared when declared.GetVariableInitializer() is { } initial:
                Count(declared.Symbol);
                elusive.UnionWith(declared.Symbol.IsRef ? initial.Descendants().Select(VariableOf).OfType<ISymbol>() : []);
                break;
            case IPatternOperation when DeclaredBy(operation) is { } matched:
                Count(matched);
                break;
            case IConditionalOperation { IsRef: true }:
                elusive.UnionWith(operation.Descendants().Select(VariableOf).OfType<ISymbol>());
                break;
            case ISimpleAssignmentOperation or ICoalesceAssignmentOperation when operation is IAssignmentOperation assignment:
                NoteWrite(assignment.Target);
                elusive.UnionWith(operation is ISimpleAssignmentOperation { IsRef: true } ? assignment.Value.DescendantsAndSelf().Select(VariableOf).OfType<ISymbol>() : []);
                break;
        }

        foreach (IOperation target in Overwritten(operation))
        {
            NoteWrite(target);
        }
    }

    private bool Adds(string name) => addedNames.Contains(NameMatching.Loosen(name));

    private void Expect(IEnumerable<IOperation> names) => expectedNames.UnionWith(names.Select(name => name.ConstantValue.Value).OfType<string>().Select(NameMatching.Loosen));

    private void NoteWrite(IOperation target)
    {
        if (VariableOf(target) is not { } variable)
        {
            return;
        }

        Count(variable);
        if (Ancestors(target).TakeWhile(outer => !SymbolEqualityComparer.Default.Equals(FunctionOf(outer), variable.ContainingSymbol)).Any(RunsApart))
        {
            elusive.Add(variable);
        }
    }

    private void Count(ISymbol variable) => writes[variable] = (writes.TryGetValue(variable, out int count) ? count : 0) + 1;
}
