using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Operations;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>A table as the steps so far have left it. They change it only through here, so that nothing escapes the log or touches what is protected.</summary>
internal sealed class Workpiece
{
    private readonly List<Tracked> columns;
    private readonly HashSet<int> guarded;

    // Each row's place in the input. Null until some row is dropped.
    private int[]? origins;

    public Workpiece(Frame input, IReadOnlyList<string> @protected, CancellationToken cancellation)
    {
        guarded = [.. @protected.Select(name => NameMatching.Find(name, input.ColumnNames))];
        (Input, Layout, Cancellation) = (input, input.Layout, cancellation);
        ChunkLayout.RequireNumberable(input.RowCount);
        columns = [.. input.GetColumns().Select((column, at) => new Tracked(column, at, guarded.Contains(at)))];
    }

    public Frame Input { get; }

    public CancellationToken Cancellation { get; }

    public ChunkLayout Layout { get; private set; }

    public int RowCount => (int)Layout.RowCount;

    /// <summary>Where the input starts in the whole table.</summary>
    public long FirstRow { get; init; }

    /// <summary>Whether other batches of the table may come before or after it.</summary>
    public bool IsBatch { get; init; }

    public SourceMarks Marks { get; init; } = SourceMarks.None;

    /// <summary>By the input as it came. How a file writes its numbers is no secret of a protected column.</summary>
    public Lazy<char?> DecimalMark => field ??= Marks.With(Input.GetColumns().Where((column, at) => column.Type == ColumnType.String && (Marks.IsDelimited || !guarded.Contains(at))).Select(CodedColumn.Of));

    /// <summary>The step that is at work.</summary>
    public RepairStep Step { get => field ?? throw new InvalidOperationException("No step has started."); set; }

    public List<LogPart> Log { get; } = [];

    public Snapshot Now => new(Layout, [.. columns], origins);

    /// <summary>The table before the first step that <see cref="RepairStep.Conceals"/>, if one has run.</summary>
    public Snapshot? Unconcealed { get; set; }

    public ColumnData[] All => [.. columns.Select(column => column.Data)];

    public ColumnData[] Unprotected => [.. columns.Where(column => !column.IsProtected).Select(column => column.Data)];

    /// <summary>For each column, its place in the input, or null if it was added.</summary>
    public int?[] Sources => [.. columns.Select(column => column.Source)];

    public ColumnData this[string name] => columns[PlaceOf(name)].Data;

    public Frame ToFrame() => Frame.Of(Layout, All);

    public long NumberOf(int row) => FirstRow + (origins?[row] ?? row);

    /// <summary>The columns to change: those that are named, or else all of some types that are not protected.</summary>
    public ColumnData[] Choose(string[]? names, TypeFamilies families = TypeFamilies.Any) => names is null ? Array.FindAll(Unprotected, column => column.Type.Is(families)) :
    [
        .. names.Select(name => Changeable(name).Data).DistinctBy(column => column.Name).Where(column => column.Type.Is(families) || (column.Field.HasNoValues
            ? false
            : throw Step.Error($"column {Wording.Quote(column.Name)} is {column.Type}", $"It takes only a {families.Describe()} column; cast it first.", ErrorCodes.WrongType))),
    ];

    /// <summary>A column whose values are to go into another.</summary>
    public ColumnData Evidence(string name) => Changeable(name).Data;

    /// <summary>Puts a column in the place of the one of its name.</summary>
    public void Change(ColumnEdit edit)
    {
        Tracked old = columns[PlaceOf(edit.Column.Name)];
        if (edit.Rows.Length == 0 && edit.Column.Type == old.Data.Type)
        {
            return;
        }

        columns[PlaceOf(old.Data.Name)] = Changeable(old.Data.Name) with { Data = edit.Column };
        Note(RepairAction.ColumnRetyped, old, $"{old.Data.Type}", $"{edit.Column.Type}", when: edit.Column.Type != old.Data.Type);
        Log.Add(new LogPart(Step, RepairAction.Changed, edit.Rows, origins, [old]) { After = edit.Column });
    }

    public void Flag(ColumnData column, int[] rows) => Log.Add(new LogPart(Step, RepairAction.Flagged, rows, origins, [columns[PlaceOf(column.Name)]]));

    /// <param name="rows">In ascending order.</param>
    /// <param name="twins">For each, the row that it repeats.</param>
    public void FlagRows(int[] rows, int[]? twins = null) => Log.Add(new LogPart(Step, RepairAction.Flagged, rows, origins, []) { Twins = twins });

    /// <inheritdoc cref="FlagRows"/>
    public void DropRows(int[] rows, int[]? twins = null)
    {
        if (rows.Length == 0)
        {
            return;
        }

        Log.Add(new LogPart(Step, RepairAction.RowDropped, rows, origins, [.. columns]) { Twins = twins });
        Bitmap kept = Bitmap.Filled(RowCount, true, Allocator.Heap);
        Array.ForEach(rows, row => kept[row] = false);
        (ChunkLayout before, int[]? earlier) = (Layout, origins);
        Selection left = Selection.Where(before, (chunk, _) => kept.Slice((int)before.StartOf(chunk), before.LengthOf(chunk)));
        (Layout, origins) = (left.Layout, earlier is null ? kept.SetRows() : Array.ConvertAll(kept.SetRows(), row => earlier[row]));
        for (int at = 0; at < columns.Count; at++)
        {
            columns[at] = columns[at] with { Data = left.Apply(columns[at].Data) };
        }
    }

    public void DropColumn(string name)
    {
        Tracked old = Changeable(name);
        columns.RemoveAt(columns.Count > 1 ? PlaceOf(name) : throw Step.Error("no column would be left", "Keep at least one."));
        Note(RepairAction.ColumnDropped, old, null, null);
        Log.Add(new LogPart(Step, RepairAction.ColumnDropped, ColumnEdits.RowsWhere(old.Data, (chunk, allocator) => chunk.Validity ?? Bitmap.Filled(chunk.Length, true, allocator)), origins, [old]));
    }

    public void AddColumn(ColumnData column)
    {
        columns.Add(new Tracked(column.Named(Unused(column.Name)), Source: null, IsProtected: false));
        Note(RepairAction.ColumnAdded, columns[^1], null, null);
    }

    public void Rename(string name, string to)
    {
        Tracked old = Changeable(name);
        if (to != old.Data.Name)
        {
            columns[PlaceOf(name)] = old with { Data = old.Data.Named(Unused(to)) };
            Note(RepairAction.ColumnRenamed, old, old.Data.Name, to);
        }
    }

    private void Note(RepairAction action, Tracked column, string? was, string? now, bool when = true) => Log.AddRange(!when ? [] :
        [new LogPart(Step, action, [], null, []) { Whole = new RepairChange(null, column.Source is { } at ? Input.ColumnNames[at] : column.Data.Name, action, was, now, Step.Name, Step.Reason) }]);

    private string Unused(string name) => name.Length > 0 && !columns.Exists(column => column.Data.Name == name)
        ? name
        : throw Step.Error(name.Length == 0 ? "a column's name is empty" : $"there already is a column {Wording.Quote(name)}", "Choose another name.", ErrorCodes.DuplicateColumn);

    private Tracked Changeable(string name) => columns[PlaceOf(name)] is { IsProtected: false } column
        ? column
        : throw Step.Error($"column {Wording.Quote(name)} is protected", "Take it out of the step, or out of the protected columns.");

    private int PlaceOf(string name)
    {
        // Steps mostly name a column exactly, and a wide table has many steps.
        int exact = columns.FindIndex(column => column.Data.Name == name);
        string[] names = exact >= 0 ? [] : [.. columns.Select(column => column.Data.Name)];
        return exact >= 0 ? exact : NameMatching.Find(name, names) is >= 0 and var loose ? loose
            : throw Step.Error($"the table has no column {Wording.Quote(name)}", NameMatching.Suggest(name, names, "columns"), ErrorCodes.UnknownColumn);
    }
}

/// <summary>A workpiece at one moment, with each row's place in the input if any has been dropped.</summary>
internal sealed record Snapshot(ChunkLayout Layout, Tracked[] Columns, int[]? Origins);

/// <summary>A column, and its place in the input unless it was added.</summary>
internal sealed record Tracked(ColumnData Data, int? Source, bool IsProtected)
{
    /// <summary>Stays the same through every change of its name and values.</summary>
    public object Identity { get; } = new();
}
