using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames;

/// <summary>The options of <c>Frame.ReadSchema</c>.</summary>
public sealed record FrameSchemaOptions : RunOptions
{
    /// <summary>Infers the types of text from about so many rows at its top. Null reads them all.</summary>
    public long? SampleRows { get; init => field = value is null or >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(SampleRows), value, "At least one row is needed."); }
}

/// <summary>The columns that a read with no contract would give.</summary>
public sealed class SourceSchema
{
    private SourceSchema(Field[] fields, bool isFromSample, IReadOnlyList<FrameNotice> notices) =>
        (ColumnNames, ColumnTypes, IsFromSample, Notices) = ([.. fields.Select(field => field.Name)], [.. fields.Select(field => field.Type)], isFromSample, notices);

    /// <summary>The names, in order.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The types, in the same order.</summary>
    public IReadOnlyList<ColumnType> ColumnTypes { get; }

    /// <summary>Whether some rows were not looked at, and so may widen a type or add a key.</summary>
    public bool IsFromSample { get; }

    /// <summary>Whatever was guessed.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <summary>A line for each column.</summary>
    public override string ToString() => string.Join(
        Environment.NewLine, [.. ColumnNames.Zip(ColumnTypes, (name, type) => Wording.Printable($"{name}: {type}")), .. IsFromSample ? ["(from a sample: later rows may differ)"] : Array.Empty<string>()]);

    internal static async ValueTask<SourceSchema> ReadAsync(FrameSource source, long? sampleRows, Job job)
    {
        using TableReader reader = await Arguments.Given(source).OpenAsync(job, SourceGuide.None with { SampleRows = sampleRows }).ConfigureAwait(false);
        UntypedRead read = await UntypedRead.PlanAsync(reader, [.. Enumerable.Range(0, reader.ColumnNames.Count)], new ReadPurpose(UnderContract: false, KeepsRows: false)).ConfigureAwait(false);
        return new SourceSchema(read.Fields, reader.IsSampled, job.Notices);
    }
}
