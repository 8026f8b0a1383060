namespace TypedFrames;

/// <summary>Names one column of a schema, as in <c>Order.Columns.Amount</c>. It converts to the column's name.</summary>
/// <typeparam name="TRow">The schema record.</typeparam>
/// <typeparam name="TValue">The type of the column's values.</typeparam>
public sealed class ColumnKey<TRow, TValue>
{
    internal ColumnKey(string name) => Name = name;

    /// <summary>The column's name in data.</summary>
    public string Name { get; }

    /// <summary>The column's name in data.</summary>
    public static implicit operator string(ColumnKey<TRow, TValue> key) => (key ?? throw new ArgumentNullException(nameof(key))).Name;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
