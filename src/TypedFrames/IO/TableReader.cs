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

/// <summary>An open source. Only cutting it into batches is done in order; the batches are decoded on any thread.</summary>
internal abstract class TableReader : IDisposable
{
    /// <summary>What messages call the source.</summary>
    public abstract string Name { get; }

    /// <summary>The file's path, if it is a file.</summary>
    public virtual string? Path => null;

    public abstract IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The number of rows if it is known, and else zero.</summary>
    public virtual long ExpectedRows => 0;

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

    /// <summary>What the source says a column is, before any row is read.</summary>
    public virtual Field DeclaredField(int column) => WrittenField(column);

    /// <summary>Decodes every batch and works on it, in parallel. The results come in order, each with its batch's first row known.</summary>
    public async IAsyncEnumerable<TResult> MapAsync<TResult>(Job job, ReadPurpose purpose, Func<RawBatch, TResult> work, bool isFinalPass = true)
    {
        long rows = 0;
        await foreach ((RawBatch batch, TResult result) in job.MapAsync(CutAsync(purpose), batch => (batch, work(batch.Decoded()))).ConfigureAwait(false))
        {
            batch.FirstRow = rows;
            Settle(batch);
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

    protected abstract IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose);

    /// <summary>Takes note of each decoded batch, in order.</summary>
    protected virtual void Settle(RawBatch batch)
    {
    }

    /// <summary>Gives the notices that sum up the whole table.</summary>
    protected virtual void Finish()
    {
    }
}
