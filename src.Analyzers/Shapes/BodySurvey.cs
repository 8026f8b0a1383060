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
    private readonly HashSet<string> doubtedNames = [];
    private readonly HashSet<ITypeSymbol> refilled = new(SymbolEqualityComparer.Default);
    private readonly ISymbol owner;
    private bool reshapes;

    // The place in the source from which a method that was given a table may have changed it.
    private int? lentFrom;

    private BodySurvey(ISymbol owner) => this.owner = owner;

    /// <summary>Null if the code has nothing to do with tables.</summary>
    public static BodySurvey? Of(IOperation root, ISymbol owner, ShapeCatalog catalog, CancellationToken cancellation)
    {
        if (!root.Descendants().Any(operation => catalog.HostOf(operation.Type) is not null))
        {
            return null;
        }

        var survey = new BodySurvey(owner);
        foreach (IOperation operation in root.Descendants())
        {
            survey.Note(operation, catalog);
            survey.NoteGuard(operation, catalog);
            survey.NoteLoan(operation, catalog, cancellation);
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

    /// <summary>Whether the code asks what type the column has.</summary>
    public bool Doubts(string name) => doubtedNames.Contains(NameMatching.Loosen(name));

    /// <summary>What still holds of another library's table, which the code may change in place. A column that it adds may replace one of another type.</summary>
    /// <param name="table">What held at first.</param>
    /// <param name="use">Where it is used.</param>
    /// <param name="mayRunLater">Whether that is in a lambda or a local function.</param>
    public Shape? AfterChanges(Shape table, IOperation use, bool mayRunLater) => reshapes || (use.Type is { } type && refilled.Contains(type)) ? null
        : table.Host is Host.DataTable or Host.DataFrame && lentFrom is { } start && (mayRunLater || use.Syntax.SpanStart >= start) ? null
        : addedNames.Count == 0 ? table
        : table with { Columns = new(table.Columns.Select(column => Adds(column.Name) ? ShapeColumn.Perhaps(column.Name) : column)) };

    private static IMethodSymbol? FunctionOf(IOperation operation) => (operation as IAnonymousFunctionOperation)?.Symbol ?? (operation as ILocalFunctionOperation)?.Symbol;

    private static ISymbol? DeclaredBy(IOperation pattern) =>
        (pattern as IDeclarationPatternOperation)?.DeclaredSymbol ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol ?? (pattern as IListPatternOperation)?.DeclaredSymbol;

    /// <summary>Whether the flow graph lacks the ways out of some code: a function, a finally block or an exception filter.</summary>
    private static bool RunsApart(IOperation code) => FunctionOf(code) is not null || (code.Parent as ITryOperation)?.Finally == code || (code.Parent as ICatchClauseOperation)?.Filter == code;

    private void Note(IOperation operation, ShapeCatalog catalog)
    {
        if (catalog.HostOf(operation.Type) is not null)
        {
            functionsWithTables.UnionWith(operation.Ancestors().Select(FunctionOf).OfType<ISymbol>());
        }

        reshapes |= ForeignChanges.Reshapes(operation);
        refilled.UnionWith(ForeignChanges.Refilled(operation));
        addedNames.UnionWith(ForeignChanges.Added(operation).OfType<string>().Select(NameMatching.Loosen));
        switch (operation)
        {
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

    private void NoteGuard(IOperation operation, ShapeCatalog catalog)
    {
        if (operation.ConstantValue.Value is string name && Guards.AsksFor(operation, catalog))
        {
            expectedNames.Add(NameMatching.Loosen(name));
        }

        if (Guards.TypeTest(operation) is var (value, types))
        {
            // A frame that passes for a Frame<T> has the columns of T, and a variable that is tested may hold a column's value or its ordinal.
            string[] promised = [.. types.SelectMany(type => catalog.OfType(type)?.Names ?? []).Select(NameMatching.Loosen)];
            expectedNames.UnionWith(promised);
            doubtedNames.UnionWith(value.DescendantsAndSelf().Select(part => part.ConstantValue.Value).OfType<string>().Select(NameMatching.Loosen).Concat(promised));
            elusive.UnionWith(value.DescendantsAndSelf().Where(part => catalog.HostOf(part.Type) is null).Select(VariableOf).OfType<ISymbol>());
        }
    }

    private void NoteLoan(IOperation operation, ShapeCatalog catalog, CancellationToken cancellation)
    {
        if (catalog.Borrowers.MayChange(operation, cancellation))
        {
            int start = operation.Ancestors().Any(outer => FunctionOf(outer) is not null) ? 0
                : operation.Ancestors().OfType<ILoopOperation>().LastOrDefault()?.Syntax.SpanStart ?? operation.Syntax.Span.End;
            lentFrom = Math.Min(start, lentFrom ?? start);
        }
    }

    private void NoteWrite(IOperation target)
    {
        if (VariableOf(target) is not { } variable)
        {
            return;
        }

        Count(variable);
        if (target.Ancestors().TakeWhile(outer => !SymbolEqualityComparer.Default.Equals(FunctionOf(outer), variable.ContainingSymbol)).Any(RunsApart))
        {
            elusive.Add(variable);
        }
    }

    private void Count(ISymbol variable) => writes[variable] = (writes.TryGetValue(variable, out int count) ? count : 0) + 1;
}
