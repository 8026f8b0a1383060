namespace TypedFrames;

/// <summary>What a step did.</summary>
public enum RepairAction
{
    /// <summary>A cell has another value.</summary>
    Changed,

    /// <summary>A cell or a row is suspect, and was left as it is.</summary>
    Flagged,

    /// <summary>A row is gone. The old value is a JSON object of its cells.</summary>
    RowDropped,

    /// <summary>A column is gone. There is one entry for that, and one for each of its values.</summary>
    ColumnDropped,

    /// <summary>A column is new.</summary>
    ColumnAdded,

    /// <summary>A column has another name.</summary>
    ColumnRenamed,

    /// <summary>A column has another type. Each value that is spelt differently for it has an entry of its own.</summary>
    ColumnRetyped,
}

/// <summary>One entry in a repair's log. Values are in their invariant or ISO spelling.</summary>
public sealed record RepairChange
{
    internal RepairChange(long? row, string? column, RepairAction action, string? oldValue, string? newValue, string step, string reason) =>
        (Row, Column, Action, OldValue, NewValue, Step, Reason) = (row, column, action, oldValue, newValue, step, reason);

    /// <summary>The row in the input, from 0, or null for a whole column.</summary>
    public long? Row { get; }

    /// <summary>The column's name in the input, or its own if it was added, or null for a whole row.</summary>
    public string? Column { get; }

    /// <summary>What was done.</summary>
    public RepairAction Action { get; }

    /// <summary>The value, name or type before the step.</summary>
    public string? OldValue { get; }

    /// <summary>That after it.</summary>
    public string? NewValue { get; }

    /// <summary>The step's name.</summary>
    public string Step { get; }

    /// <summary>Why.</summary>
    public string Reason { get; }

    /// <summary>Such a column may have the name of one in the input, so undoing must be told.</summary>
    internal bool IsOfAddedColumn { get; init; }
}
