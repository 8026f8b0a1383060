using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.IO;

/// <summary>Some rows of a source, whose columns are made on demand. Disposing of it takes back all that its <see cref="Arena"/> gave.</summary>
internal abstract class RawBatch : IDisposable
{
    public Arena Arena { get; protected init; } = new();

    public abstract int RowCount { get; }

    /// <summary>The number of its first row in the table. Known once the batches before it are done.</summary>
    public long FirstRow { get; set; }

    /// <summary>The file that it is from, if any. Known when <see cref="FirstRow"/> is.</summary>
    public string? File { get; set; }

    /// <summary>The share of the source that is done with this batch, if known.</summary>
    public double? Fraction { get; set; }

    /// <summary>The rows that do not have the table's fields, if any.</summary>
    public virtual Bitmap? Malformed => null;

    /// <summary>Does the work that all columns share.</summary>
    public virtual RawBatch Decoded() => this;

    /// <summary>A contract's field, with what its reader found out about how the column is written.</summary>
    public virtual Field AsFound(int column, Field field) => field;

    public virtual Converted Read(int column, Field field, Allocator allocator) => Conversion.Convert(AsWritten(column, allocator), AsFound(column, field), allocator);

    /// <summary>The column as its reader described it.</summary>
    public virtual Converted ReadOwn(int column, Field field, Allocator allocator) => new(AsWritten(column, allocator));

    /// <summary>The column before any conversion: text for delimited text, else its own type.</summary>
    public abstract Chunk AsWritten(int column, Allocator allocator);

    /// <summary>The row's number in the table. Known when <see cref="FirstRow"/> is.</summary>
    public virtual long NumberOf(int row) => FirstRow + row;

    /// <summary>The row's line in the file, from 1. Known when <see cref="FirstRow"/> is.</summary>
    public virtual long? LineOf(int row) => null;

    /// <summary>The primary keys of some rows, if they are known by those and not by their numbers.</summary>
    public virtual IReadOnlyDictionary<string, string?>?[]? KeysOf(int[] rows) => null;

    /// <summary>For a malformed row, what is wrong with it and its whole text.</summary>
    public virtual (string Problem, string Text) Damage(int row) => throw new InvalidOperationException("No row is malformed.");

    public void Dispose() => Arena.Dispose();
}
