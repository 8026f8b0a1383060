using TypedFrames.CompilerServices;
using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>A foreign key: every value is one that another table has. A row with a null in it refers to nothing, and passes.</summary>
/// <remarks>It runs when that table is given, in a <c>FrameSet</c>.</remarks>
/// <typeparam name="TTable">The other table's record.</typeparam>
/// <param name="targets">The other record's properties that are referred to.</param>
[AttributeUsage(OnColumn | OnTable, AllowMultiple = true), Fits(TypeFamilies.Flat)]
public sealed class ReferencesAttribute<TTable>(params string[] targets) : FrameCheckAttribute(ForeignKeys.Kind)
    where TTable : IFrameSchema<TTable>
{
    /// <summary>On a record, its own properties that refer, in the same order. Unless set, they have the targets' names.</summary>
    [Role(ArgumentRole.Column)]
    public string[] From { get; init; } = [];

    private protected override Check Complete(Check check) =>
        ForeignKeys.To(check, typeof(TTable).Name, SchemaBuilder<TTable>.ColumnNamesOf(TTable.Describe, targets), From);
}

public sealed partial class ContractColumnBuilder
{
    /// <summary>Every value is one that a column of another table has.</summary>
    public ContractColumnBuilder References(string table, string column) => Add(ForeignKeys.To(new Check(ForeignKeys.Kind, []), table, [column], []));
}

public sealed partial class FrameContractBuilder
{
    /// <summary>Every row's values in some columns are those of a row of another table.</summary>
    public FrameContractBuilder References(string[] from, string table, string[] columns) =>
        Add(ForeignKeys.To(new Check(ForeignKeys.Kind, []), table, columns, from));
}

internal static class ForeignKeys
{
    private static readonly CheckSetting Table = new("table", ArgumentRole.Text);
    private static readonly CheckSetting From = new("from", ArgumentRole.Column);

    public static CheckKind Kind { get; } = new("references: [id], table: Customer", TypeFamilies.Flat, [ArgumentRole.Text], Lower)
    {
        TakesList = true,
        FitsTable = true,
        Settings = [Table, From],
    };

    public static Check To(Check check, string table, string[] targets, string[] from) => (check with { Arguments = [.. targets] }).With(Table, table).With(From, [.. from]);

    /// <summary>The check with its own columns spelt out, where they were taken to have the targets' names.</summary>
    public static Check WithOwnColumns(Rule rule) => rule.Check.With(From, Array.ConvertAll(rule.Form.Reads, column => rule.Site.Scope.Names[column]));

    private static ReferenceForm Lower(CheckSite site)
    {
        int[] own = site.Check.Settings.TryGetValue(From.Key, out string[]? from) ? site.FindAll(from) : site.Covered;
        return site.Check[Table] is { } table && own.Length == site.Arguments.Length && own.Length > 0
            ? new ReferenceForm(own, table, site.Arguments!)
            : throw new ExpressionException(
                "it must name a table, and as many of its columns as refer to them", "It is written like { references: [id], table: Customer }, with from: [...] among the table's checks.");
    }
}
