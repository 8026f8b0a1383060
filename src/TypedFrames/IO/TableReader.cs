using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>What a pass over a table is for.</summary>
/// <param name="UnderContract">Whether damaged rows are handed over for a check to count. If not, they are mended or refused.</param>
/// <param name="KeepsRows">Whether the rows outlive their batch.</param>
internal readonly record struct ReadPurpose(bool UnderContract, bool KeepsRows)
{
    /// <summary>Whether columns of text get types. Under a contract the other columns only pass through, so they stay as written.</summary>
    public bool InfersTypes { get; init; } = !UnderContract;

    /// <summary>Whether every batch is held to the end, which makes large batches the better choice.</summary>
    public bool HoldsTable { get; init; }
}

/// <summary>What is known of a source before it is opened.</summary>
/// <param name="Expected">A contract's columns, whose names help to find a header.</param>
/// <param name="Tolerated">The faults that the contract accepts.</param>
/// <param name="SampleRows">About how many rows to infer types from, if not all.</param>
internal sealed record SourceGuide(Field[] Expected, TextFaults Tolerated = TextFaults.None, long? SampleRows = null)
{
    public static SourceGuide None { get; } = new([]);
}

/// <summary>How a text file or a sheet turned out to be saved. A header line of 0 means that it has none.</summary>
internal sealed record SourceDialect(char? Delimiter = null, string? Encoding = null, long? HeaderLine = null);

/// <summary>An open source. Only cutting it into batches is done in order; the batches are decoded on any thread.</summary>
internal abstract class TableReader : IDisposable
{
    /// <summary>A footer may be damaged, and a head may be unlike the rest.</summary>
    protected const int MostRowsOnTrust = 1 << 23;

    /// <summary>What messages call the source.</summary>
    public abstract string Name { get; }

    /// <summary>The file's path, if it is a file.</summary>
    public virtual string? Path => null;

    public abstract IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The number of rows if it is known, and else zero.</summary>
    public virtual long ExpectedRows => 0;

    /// <summary>How many rows are worth making room for, or zero if nothing shows that.</summary>
    public virtual long LikelyRows => Math.Min(ExpectedRows, MostRowsOnTrust);

    /// <summary>Whether it can be read twice only by keeping its rows in memory.</summary>
    public virtual bool RereadsFromMemory => false;

    public virtual SourceDialect Dialect => new();

    /// <summary>Whether its types came from only some of its rows.</summary>
    public bool IsSampled { get; protected set; }

    /// <summary>Tells it which columns a contract reads and as what, before any pass. This may take a pass of its own.</summary>
    /// <param name="bound">The columns.</param>
    /// <param name="readsOthers">Whether any other column may be asked for.</param>
    public virtual ValueTask BindAsync((int Column, Field Field)[] bound, bool readsOthers) => ValueTask.CompletedTask;

    /// <summary>Whether a column may turn out, in <see cref="DescribeAsync"/>, not to be one.</summary>
    public virtual bool IsDoubtful(int column) => false;

    /// <summary>What the columns are when no contract says, or null for one that is not there after all. This may take a pass of its own.</summary>
    public abstract ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose);

    /// <summary>Whether the column has a type that a frame can hold.</summary>
    public virtual bool CanRead(int column) => true;

    /// <summary>Whether its columns have no types of their own, as in delimited text.</summary>
    public virtual bool IsUntyped => false;

    /// <summary>Must come before a pass that is not the final one.</summary>
    public virtual ValueTask PrepareToRereadAsync() => ValueTask.CompletedTask;

    /// <summary>A column as <see cref="RawBatch.AsWritten"/> gives it.</summary>
    public abstract Field WrittenField(int column);

    /// <summary>For each column, the decimal marks that it is read with, where those had to be found. It comes after binding.</summary>
    public virtual ValueTask<FoundMarks[]> FindMarksAsync() => new(new FoundMarks[ColumnNames.Count]);

    /// <summary>What the source says a column is, before any row is read.</summary>
    public virtual Field DeclaredField(int column) => WrittenField(column);

    /// <summary>Decodes every batch and works on it, in parallel. The results come in order, each with its batch's first row known.</summary>
    public async IAsyncEnumerable<TResult> MapAsync<TResult>(Job job, ReadPurpose purpose, Func<RawBatch, TResult> work, bool isFinalPass = true)
    {
        long rows = 0;
        await foreach ((RawBatch batch, TResult result) in job.MapAsync(CutAsync(purpose), batch => (batch, work(batch.Decoded()))).ConfigureAwait(false))
        {
            batch.FirstRow = rows;
            batch.File ??= Path;
            Settle(batch, isFinalPass);
            rows += batch.RowCount;
            if (isFinalPass)
            {
                job.ReportProgress(rows, batch.Fraction);
            }

            yield return result;
        }

        if (isFinalPass)
        {
            Finish();
        }
    }

    public abstract void Dispose();

    public abstract IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose);

    /// <summary>Takes note of each decoded batch, in order.</summary>
    public virtual void Settle(RawBatch batch, bool isFinalPass)
    {
    }

    /// <summary>Gives the notices that sum up the whole table.</summary>
    public virtual void Finish()
    {
    }
}
