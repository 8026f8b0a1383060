using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Contracts;

/// <summary>What a check comes down to. The set is closed: executors know forms, and never checks.</summary>
/// <param name="Complaint">What is wrong with a failing value, to follow "amount is -1, ".</param>
/// <param name="Reads">The columns whose values it looks at.</param>
internal abstract record Form(string Complaint, int[] Reads)
{
    /// <summary>Whether its failures are rows, and not something about the table or a group.</summary>
    public bool IsOnRows => this is not (ShapeForm or AggregateForm or WholeForm);

    /// <summary>Whether it means anything only once all the rows have been seen.</summary>
    public bool NeedsAllRows => this is AggregateForm or WholeForm or TwoPassForm;

    protected static int[] ColumnsOf(params Node[] nodes) => [.. nodes.SelectMany(node => node.Walk()).OfType<ColumnNode>().Select(column => column.Index).Distinct()];
}

/// <summary>A demand on a source's columns. It is given each column's place and own type there, and gives what is wrong.</summary>
internal sealed record ShapeForm(Func<IReadOnlyList<int>, Func<int, ColumnType?>, string?> FindProblem, int[] Reads) : Form("", Reads);

/// <summary>A condition on each row. A row fails where it is false or faults; null passes.</summary>
internal sealed record RowForm(Node Condition, string Complaint) : Form(Complaint, ColumnsOf(Condition))
{
    public Evaluator Evaluate { get; } = Compiler.Compile(Condition);
}

/// <summary>A statistic of the table, or of each group, must be within bounds, both included.</summary>
/// <param name="Statistic">The statistic.</param>
/// <param name="Samples">The values that it is of: one column of them, or two for a comparison.</param>
/// <param name="Least">Null for no bound.</param>
/// <param name="Greatest">Null for no bound.</param>
/// <param name="Subject">What to call the figure, as in "the mean of amount".</param>
/// <param name="Complaint">What is wrong with a figure that fails.</param>
internal sealed record AggregateForm(Statistic Statistic, Node[] Samples, Literal? Least, Literal? Greatest, string Subject, string Complaint) : Form(Complaint, ColumnsOf(Samples))
{
    public Evaluator[] Evaluate { get; } = Array.ConvertAll(Samples, Compiler.Compile);
}

/// <summary>No two rows may have the same values in these columns.</summary>
internal sealed record KeyForm(int[] Reads) : Form("a repeat of an earlier row", Reads);

/// <summary>Each row must follow the one before it, column by column. Rows with a null are passed over.</summary>
internal sealed record NeighbourForm(int[] Reads, bool Descending, bool Strict)
    : Form($"which is not {(Strict ? "" : "equal to or ")}{(Descending ? "below" : "above")} the one before it", Reads);

/// <summary>Each row's values must be those of some row of another table, unless one is null.</summary>
internal sealed record ReferenceForm(int[] Reads, string Table, string[] Targets) : Form($"which no row of {Table} has as {string.Join(" and ", Targets)}", Reads);

/// <summary>A first pass finds the median and the spread; then no value may be more than so many spreads from that median.</summary>
internal sealed record TwoPassForm(int Column, double Limit, string Complaint) : Form(Complaint, [Column]);

/// <summary>Arbitrary C#, which is given a batch and the rows to leave out, and answers as a <see cref="RowForm"/> does.</summary>
internal sealed record OpaqueForm(Func<Batch, Bitmap?, Allocator, Outcome> Evaluate, string Complaint, int[] Reads) : Form(Complaint, Reads);

/// <summary>Arbitrary C#, which is given all the rows of the columns that it reads, and gives what is wrong.</summary>
internal sealed record WholeForm(Func<Field[], IEnumerable<Batch>, string?> FindProblem, int[] Reads) : Form("", Reads);

/// <summary>A check of a contract, ready to run.</summary>
/// <param name="Site">Where it stands.</param>
/// <param name="Form">What it comes down to.</param>
internal sealed record Rule(CheckSite Site, Form Form)
{
    public Check Check => Site.Check;

    /// <summary>The columns that part the rows into groups.</summary>
    public int[] Per { get; } = Site.Per;

    /// <summary>The column that it is reported under, if any.</summary>
    public int? Column => Site.Subject?.Index ?? (Form is KeyForm or NeighbourForm or ReferenceForm && Form.Reads is [int only] ? only : null);

    /// <summary>Every column that it cannot do without.</summary>
    public int[] Needs => [.. Form.Reads.Union(Per).Union(Site.Subject is { } column ? [column.Index] : [])];
}
