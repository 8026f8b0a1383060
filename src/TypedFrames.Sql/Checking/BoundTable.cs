using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>The columns of a table, or the fields or items inside one, in a contract's types.</summary>
internal sealed class CellScope(Field[] fields, Func<int, Cell> read)
{
    private readonly Cell?[] cells = new Cell?[fields.Length];

    /// <exception cref="NotInSqlException">The engine cannot convert the column.</exception>
    public Cell this[int column] => cells[column] ??= read(column);

    /// <summary>True unless one of the columns fails <c>type</c> or <c>notNull</c>, for which other checks pass a row over.</summary>
    public Sql IsSound(IEnumerable<int> columns) => Sql.And(columns.Select(column => fields[column].IsNullable ? Sql.Unless(this[column].Fails) : this[column].Value.IsPresent));
}

/// <summary>A table whose columns are bound to a contract's.</summary>
internal sealed class BoundTable
{
    public BoundTable(Relation relation, FrameContract contract, ColumnBinding binding)
    {
        (Relation, Contract, Binding, Lowerer) = (relation, contract, binding, new Lowerer(relation.Dialect));
        Field[] fields = contract.Scope.Fields;
        Top = new CellScope(fields, column => binding.Sources[column] is >= 0 and var at ? Lowerer.Cells.Read(relation.Columns[at], relation.Types[at], fields[column]) : Lowerer.Cells.Absent(fields[column]));
        IEnumerable<int[]> declared = contract.Rules.Where(rule => rule is { Form: KeyForm, Per: [], Site.Scope.Path: [] }).OrderBy(rule => rule.Check.Kind != RowKeyAttribute.Kind)
            .Select(rule => Array.ConvertAll(rule.Form.Reads, column => binding.Sources[column]));
        Examples = new Examples(relation, declared.Prepend(relation.Key).FirstOrDefault(key => key.Length > 0 && key.Min() >= 0) ?? []);
    }

    public Relation Relation { get; }

    public FrameContract Contract { get; }

    public ColumnBinding Binding { get; }

    public Lowerer Lowerer { get; }

    public Dialect Dialect => Relation.Dialect;

    public CellScope Top { get; }

    public Examples Examples { get; }

    /// <summary>Whether a test is true of a row, or of any field or item at the end of a path into it.</summary>
    public Sql Any(int[] path, Func<CellScope, Sql> test) =>
        Descend(Top, path, test, Sql.False, (present, inner) => Sql.And(present, inner), (list, inner) => $"({Dialect.FirstOf(list, item => Sql.When(inner(item), $"1"))} IS NOT NULL)");

    /// <summary>The first text that is not null at the end of a path.</summary>
    public Sql First(int[] path, Func<CellScope, Sql> text) => Descend(Top, path, text, Lowerer.Null(ColumnType.String).Sql, Sql.When, Dialect.FirstOf);

    /// <summary>The fields at the end of a path, and whether a row has them.</summary>
    /// <exception cref="NotInSqlException">The path goes through a list, whose items are no rows.</exception>
    public (CellScope Scope, Sql IsThere) Reach(int[] path)
    {
        (CellScope scope, Sql isThere) = (Top, Sql.True);
        foreach (int column in path)
        {
            Value owner = scope[column].Value;
            (scope, isThere) = owner.Type.Kind == TypeKind.List ? throw new NotInSqlException("it is about the items of all the lists together") : (Inside(owner, null), Sql.And(isThere, owner.IsPresent));
        }

        return (scope, isThere);
    }

    private CellScope Inside(Value owner, Sql? item) => new(owner.Type.Children, at => owner.Stored is null ? Lowerer.Cells.Absent(owner.Type.Children[at]) : Lowerer.Cells.Part(owner, at, item));

    private Sql Descend(CellScope scope, int[] path, Func<CellScope, Sql> last, Sql nothing, Func<Sql, Sql, Sql> inStruct, Func<Sql, Func<Sql, Sql>, Sql> inList)
    {
        if (path is not [var column, .. var rest])
        {
            return last(scope);
        }

        Value owner = scope[column].Value;
        Sql Onward(Sql? item) => Descend(Inside(owner, item), rest, last, nothing, inStruct, inList);
        return owner.Stored is null ? nothing : owner.Type.Kind == TypeKind.List ? inList(owner.Sql, Onward) : inStruct(owner.IsPresent, Onward(null));
    }
}
