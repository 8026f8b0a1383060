using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Profiling;

/// <summary>Gives a column of day-first or month-first dates its format, since a later file may have only dates that read both ways.</summary>
internal static class DateFormats
{
    private static readonly string[] Days = [.. from order in (string[])["d/M/", "M/d/"] from year in (string[])["yyyy", "yy"] from mark in "/.-" select (order + year).Replace('/', mark)];
    private static readonly string[] Clocks = [" H:mm", " H:mm:ss", " h:mm tt", " h:mm:ss tt"];

    /// <param name="spec">The contract so far.</param>
    /// <param name="sources">Its sources, which can be opened again.</param>
    /// <param name="first">The first of them, as it was read.</param>
    /// <param name="job">A job with no notices to give.</param>
    public static async ValueTask<ContractSpec> AddAsync(ContractSpec spec, FrameSource[] sources, Frame first, Job job)
    {
        Dictionary<string, string> formats = await GuessAsync(sources[0], first, job).ConfigureAwait(false);
        ContractSpec Formatted() => spec with { Columns = Array.ConvertAll(spec.Columns, column => column.With(field => field with { Format = formats.GetValueOrDefault(field.Name) })) };
        foreach (FrameSource source in formats.Count > 0 ? sources : [])
        {
            ValidationReport report = await Verbs.ValidateAsync(new FrameContract(Formatted()), source, null, job).ConfigureAwait(false);
            Array.ForEach([.. report.Checks.Where(check => check is { Name: "type", Failures: > 0 })], check => formats.Remove(check.Column!));
        }

        return Formatted();
    }

    /// <summary>The format that gives the same values as the reader did, in the first batch.</summary>
    private static async ValueTask<Dictionary<string, string>> GuessAsync(FrameSource source, Frame read, Job job)
    {
        ColumnData[] dates = Array.FindAll(read.GetColumns(), column => column.Field.LostSpelling && column.Type.Kind is TypeKind.Date or TypeKind.DateTime);
        if (dates.Length == 0)
        {
            return [];
        }

        Frame written = await UntypedRead.BatchesAsync(source.AsWritten(), job).FirstAsync().ConfigureAwait(false);
        string? FormatOf(ColumnData column)
        {
            Chunk text = written[column.Name].Data.Chunks[0], values = column.Chunks[0];
            return (column.Type == ColumnType.Date ? Days : Days.SelectMany(day => Clocks.Select(clock => day + clock))).FirstOrDefault(format =>
                WrittenFormat.Of(column.Type.Kind, format) is { } reading && Enumerable.Range(0, Math.Min(text.Length, values.Length)).Where(row => !values.IsNull(row)).DefaultIfEmpty()
                    .All(row => !values.IsNull(row) && reading.ToInvariant(text.TextAt(row)?.Trim() ?? "") is { } iso && Literal.Parse(TypeKind.DateTime, iso) == Literal.Parse(TypeKind.DateTime, values.TextAt(row)!)));
        }

        return dates.Select(column => (column.Name, Format: FormatOf(column))).Where(column => column.Format is not null).ToDictionary(column => column.Name, column => column.Format!);
    }
}
