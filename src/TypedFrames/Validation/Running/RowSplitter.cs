using System.Buffers;
using System.Text;
using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Parts a batch into its valid rows, typed, and its invalid ones, as they were written.</summary>
internal sealed class RowSplitter
{
    private readonly ValidationRun run;
    private readonly int[] deciding;
    private readonly int[] columns;

    private RowSplitter(ValidationRun run, FoundMarks[] marks, Job job)
    {
        this.run = run;
        deciding = [.. Enumerable.Range(0, run.Checks.Length).Where(at => run.Checks[at].Severity == CheckSeverity.Error)];
        IReadOnlyList<string> names = run.Reader.ColumnNames;
        columns = [.. Enumerable.Range(0, names.Count).Where(run.Reader.CanRead)];
        foreach (string name in names.Where((_, column) => !run.Reader.CanRead(column)))
        {
            job.Notice(NoticeCodes.ColumnDropped, $"{run.Reader.Name}: the invalid rows lack column {Wording.Quote(name)}, whose type a frame cannot hold.");
        }

        // Invalid rows may themselves be split again, so these names give way to the data's.
        string Free(string name) => names.Contains(name) ? Free("_" + name) : name;
        InvalidFields =
        [
            .. columns.Select(column => run.Reader.WrittenField(column) with { Marks = marks[column] }),
            new(Free("_file"), ColumnType.String),
            new(Free("_line"), ColumnType.Int64),
            new(Free("_row"), ColumnType.Int64, IsNullable: false),
            new(Free("_checks"), ColumnType.String, IsNullable: false),
            new(Free("_text"), ColumnType.String),
        ];
    }

    public Field[] InvalidFields { get; }

    public static async ValueTask<RowSplitter> StartAsync(ValidationRun run, Job job) => new(run, await run.Reader.FindMarksAsync().ConfigureAwait(false), job);

    /// <summary>Splits the batch and disposes of it.</summary>
    public (Batch Valid, Batch Invalid) Split(Inspection inspection)
    {
        using RawBatch raw = inspection.Raw;
        Bitmap? invalid = deciding.Aggregate((Bitmap?)null, (all, check) => Bitmap.Union(all, inspection.FailedRows[check], raw.Arena));
        if (invalid is null)
        {
            return (inspection.Values, new Batch(0, []));
        }

        int[] kept = invalid.Not(raw.Arena).SetRows(), rows = invalid.SetRows();
        var valid = new Batch(kept.Length, Array.ConvertAll(inspection.Values.Columns, column => column.Gather(kept, Allocator.Heap)));
        return (valid, new Batch(rows.Length,
        [
            .. columns.Select(column => raw.AsWritten(column, raw.Arena).Gather(rows, Allocator.Heap)),
            Texts(rows, _ => raw.File),
            Numbers(rows, raw.LineOf),
            Numbers(rows, row => raw.NumberOf(row)),
            BrokenChecks(inspection, rows),
            Texts(rows, row => raw.Malformed?[row] == true ? raw.Damage(row).Text : null),
        ]));
    }

    private static TextChunk Texts(int[] rows, Converter<int, string?> text) => TextChunk.Of(Array.ConvertAll(rows, text));

    private static Chunk Numbers(int[] rows, Converter<int, long?> number) =>
        ColumnMappings.Of<long?>(ColumnType.Int64).Write(Array.ConvertAll(rows, number));

    private TextChunk BrokenChecks(Inspection inspection, int[] rows)
    {
        (Bitmap Rows, byte[] Title)[] failing = [.. deciding
            .Where(check => inspection.FailedRows[check] is not null)
            .Select(check => (inspection.FailedRows[check]!, Encoding.UTF8.GetBytes(run.Checks[check].Title)))];
        var text = new TextBuilder(rows.Length, rows.Length * 16L, Allocator.Heap);
        foreach (int row in rows)
        {
            ReadOnlySpan<byte> separator = [];
            foreach ((Bitmap failed, byte[] title) in failing)
            {
                if (failed[row])
                {
                    text.Write(separator);
                    text.Write(title);
                    separator = "; "u8;
                }
            }

            text.EndValue();
        }

        return text.Build();
    }
}
