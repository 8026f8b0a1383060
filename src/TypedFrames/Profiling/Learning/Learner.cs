using System.Text;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;
using TypedFrames.Shared;
using TypedFrames.Text;
using TypedFrames.Validation;

namespace TypedFrames.Profiling;

/// <summary>Makes a contract of what each column proposes, and then holds it against the data that it came from.</summary>
internal static class Learner
{
    public static async ValueTask<FrameContract> LearnAsync(FrameSource[] sources, FrameLearnOptions options, Job job)
    {
        if (Array.Exists(sources, source => source.Engine is IProfilingTable))
        {
            return await LearnInEnginesAsync(sources, options, job).ConfigureAwait(false);
        }

        var parts = new Frame[sources.Length];
        for (int at = 0; at < parts.Length; at++)
        {
            sources[at] = await sources[at].RepeatableAsync(job).ConfigureAwait(false);
            parts[at] = await UntypedRead.LoadAsync(sources[at], job).ConfigureAwait(false);
        }

        var all = new Frame(Stacking.Stack(parts));
        Check rowCount = RowCount([.. parts.Select(part => part.RowCount)]);
        bool Noticed(string code) => job.Notices.Any(notice => notice.Code == code);
        bool IsInEvery(string name) => Array.TrueForAll(parts, part => NameMatching.Find(name, part.ColumnNames) >= 0);
        var spec = new ContractSpec(options.Name)
        {
            Columns = await job.MapAsync(all.GetColumns().ToAsyncEnumerable(), column => Describe(new ColumnValues(column), IsInEvery(column.Name))).ToArrayAsync().ConfigureAwait(false),
            Checks = [rowCount],
            Tolerated = (Noticed(NoticeCodes.ShortRows) ? TextFaults.ShortRows : 0) | (Noticed(NoticeCodes.Footnote) ? TextFaults.Footnotes : 0),
        };
        foreach (FrameSource source in Noticed(NoticeCodes.NullMarks) ? sources : [])
        {
            spec = await WithNullMarksAsync(spec, source, job).ConfigureAwait(false);
        }

        spec = Noticed(NoticeCodes.ValueFormat) ? await DateFormats.AddAsync(spec, sources, parts[0], job.Quiet()).ConfigureAwait(false) : spec;
        foreach (Frame part in parts)
        {
            spec = await WithoutFailuresAsync(spec, part, job).ConfigureAwait(false);
        }

        return new FrameContract(spec);
    }

    /// <summary>The rules come from profiles, and are then tried where the tables are.</summary>
    private static async ValueTask<FrameContract> LearnInEnginesAsync(FrameSource[] sources, FrameLearnOptions options, Job job)
    {
        List<TableFacts> parts = [];
        foreach (FrameSource source in sources)
        {
            parts.Add(await (source.Engine as IProfilingTable ?? throw new FrameException(
                ErrorCodes.Usage, "A contract cannot be learned from files and databases together.", "Learn from each kind, or read the tables into frames first."))
                .TallyAsync(new FrameProfileOptions(), findsKeys: false, job).ConfigureAwait(false));
        }

        var spec = new ContractSpec(options.Name)
        {
            Checks = [RowCount([.. parts.Select(part => part.Rows)])],
            Columns = Array.ConvertAll(
                parts.Aggregate((all, part) => all.Merge(part)).Columns, column => Describe(new ColumnValues(column), parts.TrueForAll(part => NameMatching.Find(column.Name, part.Names) >= 0))),
        };
        foreach (FrameSource source in sources)
        {
            spec = await WithoutFailuresAsync(spec, source, job).ConfigureAwait(false);
        }

        return new FrameContract(spec);
    }

    private static Check RowCount(long[] rows) => rows.Min() is > 0 and var fewest
        ? Proposals.Propose("rowCount", $"The {(rows.Length > 1 ? "smallest " : "")}table had {Wording.Count(fewest, "row")}.", isSure: true, 0, Math.Max(1, fewest / 10), null)
        : throw new FrameException(ErrorCodes.EmptyFile, "A table with no rows has nothing to learn from.", "Give only tables that are like those to be accepted.");

    private static ColumnSpec Describe(ColumnValues column, bool isInEvery)
    {
        var proposals = new Proposals(column);
        return ColumnSpec.ShapeOf(column.Field).With(field => field with { IsNullable = !proposals.IsKey, IsOptional = !isInEvery }) with { Checks = [.. proposals.All()] };
    }

    /// <summary>A dash among numbers is null with no contract, and under one only if it says so.</summary>
    private static async ValueTask<ContractSpec> WithNullMarksAsync(ContractSpec spec, FrameSource source, Job job)
    {
        ValidationReport report = await Verbs.ValidateAsync(new FrameContract(spec), source, null, job.Quiet()).ConfigureAwait(false);
        ILookup<string?, string> marks = report.Checks.Where(check => check.Name == "type")
            .SelectMany(check => check.Examples.Select(example => (check.Column, Text: example.Value ?? "")))
            .Where(mark => NullWords.IsMark(Encoding.UTF8.GetBytes(mark.Text.Trim()))).Distinct().ToLookup(mark => mark.Column, mark => mark.Text);
        ColumnSpec[] columns = Array.ConvertAll(spec.Columns, column => column.With(field => field with { NullValues = [.. field.NullValues.Union(marks[field.Name])] }));

        // Examples are capped, so some marks may show only once the others are known.
        return columns.Sum(column => column.Field.NullValues.Length) == spec.Columns.Sum(column => column.Field.NullValues.Length)
            ? spec
            : await WithNullMarksAsync(spec with { Columns = columns }, source, job).ConfigureAwait(false);
    }

    /// <summary>A rule that was guessed from one value, or that holds only for all the tables together, goes.</summary>
    private static async ValueTask<ContractSpec> WithoutFailuresAsync(ContractSpec spec, FrameSource part, Job job)
    {
        ValidationReport report = await Verbs.ValidateAsync(new FrameContract(spec), part, null, job.Quiet()).ConfigureAwait(false);
        HashSet<(string?, string)> failed = [.. report.Checks.Where(check => check.Failures > 0).Select(check => (check.Column, check.Name))];
        return spec with { Columns = Array.ConvertAll(spec.Columns, column => column with { Checks = Array.FindAll(column.Checks, check => !failed.Contains((column.Name, check.Name))) }) };
    }
}
