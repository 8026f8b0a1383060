namespace TypedFrames.Data;

/// <summary>A column's name, type and nullability.</summary>
internal sealed record Field(string Name, ColumnType Type, bool IsNullable = true)
{
    /// <summary>Whether its times may be finer than a microsecond, which a writer must know before it sees them.</summary>
    public bool HasFineTimes { get; init; }
}

/// <summary>Some rows of a table: one chunk for each column.</summary>
internal sealed record Batch(int RowCount, Chunk[] Columns);
