using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames;

/// <summary>The columns that a read with no contract would give.</summary>
public sealed class InferredColumns
{
    private InferredColumns(Field[] fields, bool isSampled, IReadOnlyList<FrameNotice> notices) =>
        (ColumnNames, ColumnTypes, IsSampled, Notices) = ([.. fields.Select(field => field.Name)], [.. fields.Select(field => field.Type)], isSampled, notices);

    /// <summary>The names, in order.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The types, in the same order.</summary>
    public IReadOnlyList<ColumnType> ColumnTypes { get; }

    /// <summary>Whether some rows were not looked at, and so may widen a type or add a key.</summary>
    public bool IsSampled { get; }

    /// <summary>Whatever was guessed.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <summary>A line for each column.</summary>
    public override string ToString() => string.Join(
        Environment.NewLine, [.. ColumnNames.Zip(ColumnTypes, (name, type) => Wording.Printable($"{name}: {type}")), .. IsSampled ? ["(from a sample: later rows may differ)"] : Array.Empty<string>()]);

    internal static async ValueTask<InferredColumns> ReadAsync(FrameSource source, long? sampleRows, Job job)
    {
        using TableReader reader = await Arguments.Given(source).OpenAsync(job, SourceGuide.None with { SampleRows = sampleRows }).ConfigureAwait(false);
        UntypedRead read = await UntypedRead.PlanAsync(reader, [.. Enumerable.Range(0, reader.ColumnNames.Count)], new ReadPurpose(UnderContract: false, KeepsRows: false)).ConfigureAwait(false);
        return new InferredColumns(read.Fields, reader.IsSampled, job.Notices);
    }
}
