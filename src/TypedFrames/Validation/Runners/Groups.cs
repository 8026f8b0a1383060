using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Keeps some state for each group that a rule is per. A rule that is per nothing has one group, even with no rows.</summary>
internal sealed class Groups<TState>(Rule rule, Func<TState> start)
{
    private readonly GroupIndex index = new();
    private readonly List<string> labels = rule.Per.Length == 0 ? [""] : [];

    public List<TState> States { get; } = rule.Per.Length == 0 ? [start()] : [];

    /// <summary>Words to follow a figure, such as " where region=North".</summary>
    public string LabelOf(int group) => labels[group];

    /// <summary>The part of the work that any thread can do.</summary>
    public TextChunk? KeysOf(ScopeRows rows) => rule.Per.Length == 0 ? null : SortKeys.Of(rows.Columns(rule.Per), rows.Length, rows.Arena);

    /// <summary>Each row's place in <see cref="States"/>. That of a skipped row means nothing.</summary>
    public FixedChunk Number(ScopeRows rows, TextChunk? keys, Bitmap? skipped) => keys is null
        ? FixedChunk.Zeros(ColumnType.Int32, rows.Length, rows.Arena)
        : index.Number(keys, skipped, row => Add(rows, row), rows.Arena);

    private void Add(ScopeRows rows, int row)
    {
        States.Add(start());
        labels.Add(" where " + string.Join(" and ", rule.Per.Select(column => $"{rule.Site.Scope.Names[column]}={rows.Values.Columns[column].TextAt(row) ?? "null"}")));
    }
}
