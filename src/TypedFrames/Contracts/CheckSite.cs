using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>A table, or what is inside one of its lists or structs, as a place where checks stand.</summary>
/// <param name="Path">The columns that lead here from the top; none for the table itself.</param>
/// <param name="Title">What reports call it, such as <c>address</c>; empty for the table itself.</param>
/// <param name="IsItems">Whether its rows are the items of a list.</param>
/// <param name="Spec">What is declared for it.</param>
internal sealed record Scope(int[] Path, string Title, bool IsItems, ContractSpec Spec)
{
    public Field[] Fields { get; } = Spec.Fields();

    public string[] Names { get; } = Array.ConvertAll(Spec.Columns, column => column.Name);

    public ColumnNode[] Columns => field ??= [.. Fields.Select((column, at) => Nodes.Column(at, column))];

    public string TitleOf(int column) => IsItems ? Title + "[]" : Path.Length == 0 ? Names[column] : $"{Title}.{Names[column]}";

    public Scope? Inside(int column) => Spec.Columns[column] is { Inner: { } inner } owner ? new Scope([.. Path, column], TitleOf(column), owner.IsList, inner) : null;

    public bool Has(string name) => NameMatching.Find(name, Names) >= 0;
}

/// <summary>A check with the column that it stands on, if any, and the columns around it.</summary>
internal sealed record CheckSite(Check Check, ColumnNode? Subject, Scope Scope)
{
    public ColumnNode Column => Subject ?? throw new InvalidOperationException($"{Check.Name} is not on a column.");

    public string?[] Arguments => Check.Arguments;

    public TypeKind Kind => Subject?.Type.Kind ?? TypeKind.String;

    public CheckArgument[] Resolved => Check.Resolve(Kind, Scope.Has);

    public int[] Per => FindAll(Check.Per);

    /// <summary>The column that the check stands on, or else those that it lists.</summary>
    public int[] Covered => Subject is { } column ? [column.Index] : FindAll(Arguments!);

    public ColumnNode Find(string name) => NameMatching.Find(name, Scope.Names) is >= 0 and var at
        ? Scope.Columns[at]
        : throw new ExpressionException($"the contract has no column '{name}'", NameMatching.Suggest(name, Scope.Names, "columns"));

    public int[] FindAll(IEnumerable<string> names) => [.. names.Select(name => Find(name).Index).Distinct()];

    /// <summary>An argument as a value of a column's type.</summary>
    public ConstantNode Value(ColumnNode column, string text)
    {
        ColumnType declared = Scope.Fields[column.Index].Type;
        return Nodes.TryConstant(column.Type, text) is { } value && (declared.Kind != TypeKind.Enum || declared.Names.Contains(text))
            ? value
            : throw new ExpressionException(
                $"'{column.Name}' cannot hold '{text}'", declared.Kind == TypeKind.Enum ? NameMatching.Suggest(text, declared.Names, "names") : $"Write {Literal.Example(declared.Kind)}.");
    }

    /// <summary>An argument as another column, or as a value of this one's type.</summary>
    public Node Operand(int at) => Resolved[at].IsColumn ? Find(Arguments[at]!) : Value(Column, Arguments[at]!);

    /// <summary>Whether a column's value is one of those that the arguments list, from a place on.</summary>
    public Node IsAmong(ColumnNode column, int from = 0) => Nodes.Call(Op.In, [column, .. Arguments.Skip(from).Select(value => Value(column, value!))]);

    public string Listed(int from = 0)
    {
        const int Shown = 8;
        return string.Join(", ", Arguments.Skip(from).Take(Shown)) + (Arguments.Length - from > Shown ? $" and {Arguments.Length - from - Shown} more" : "");
    }
}
