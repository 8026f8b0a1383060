using TypedFrames.CompilerServices;
using TypedFrames.Data;

namespace TypedFrames;

/// <summary>Validates one column alone, with those of its checks that need no other.</summary>
public static class ColumnValidationExtensions
{
    /// <summary>Validates a column against the contract's column of the same name.</summary>
    /// <exception cref="FrameException">The contract has no such column.</exception>
    public static ValidationReport Validate(this FrameContract contract, FrameColumn column, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(contract);
        ArgumentNullException.ThrowIfNull(column);
        return contract.Pick(column.Name).Validate(Frame.Of(column.Data.Layout, [column.Data]), options, cancellationToken);
    }

    /// <summary>Validates values as those of a record's column: <c>Order.Columns.Amount.Validate([1.5, -2])</c>.</summary>
    public static ValidationReport Validate<T, TValue>(
        this ColumnKey<T, TValue> key, IEnumerable<TValue> values, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T>
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(values);
        FrameContract<T> contract = FrameContract.Of<T>();
        var mapping = (ColumnMapping<TValue>)contract.Mapper.Mappings[Array.FindIndex(contract.Mapper.Fields, field => field.Name == key.Name)];
        var frame = new Frame([new Field(key.Name, mapping.Type)], values.Chunk(ChunkLayout.MorselRows).Select(some => new Batch(some.Length, [mapping.Write(some)])));
        return contract.Validate(frame.FrameColumns[0], options, cancellationToken);
    }
}
