using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>Profiles a table inside its engine: two scans for all the columns, and a grouping and perhaps a sort for each.</summary>
internal sealed class EngineProfiler(Session session, Relation relation, Job job)
{
    // Each takes up to a dozen of the columns that a query may have.
    private const int SharingAScan = 100;

    public static async ValueTask<TableFacts> TallyAsync(DatabaseTable source, FrameProfileOptions options, bool findsKeys, Job job)
    {
        Relation relation = await source.DescribeAsync(job).ConfigureAwait(false);
        try
        {
            return await new EngineProfiler(source.Session, relation, job).TallyAsync(options, findsKeys).ConfigureAwait(false);
        }
        catch (NotInSqlException refusal) when (source.Database.AllowsStreaming)
        {
            job.Notice(NoticeCodes.Streamed, $"{relation.Name}: its rows were sent to this process to be profiled, since {refusal.Message}.");
            return (await Profiler.ProfileAsync(FrameSource.Of(source.OpenAsync), options, job).ConfigureAwait(false)).Facts;
        }
        catch (NotInSqlException refusal)
        {
            throw new FrameException(
                ErrorCodes.NeedsStreaming,
                Wording.Printable($"{relation.Name}: {relation.Dialect.Name} cannot profile it, since {refusal.Message}."),
                "To send its rows to this process, set AllowStreaming, or pass --allow-streaming.");
        }
    }

    private async ValueTask<TableFacts> TallyAsync(FrameProfileOptions options, bool findsKeys)
    {
        var lowerer = new Lowerer(relation.Dialect);
        ColumnSurvey[] columns = [.. (await BindAsync(options.Contract).ConfigureAwait(false)).Select(column => Survey(lowerer, column.Field, column.Source))];
        await ScanAsync(columns, (column, scan) => column.JoinFirst(scan)).ConfigureAwait(false);
        foreach (ColumnSurvey column in columns)
        {
            if (column.Doubt is { } doubt)
            {
                throw new NotInSqlException($"in {Wording.Quote(column.Field.Name)}, {doubt}");
            }

            await ValueCounts.AddAsync(column, relation, session, job).ConfigureAwait(false);
            if (column.Unconverted > 0 && options.Contract is null)
            {
                job.Notice(NoticeCodes.PrecisionLost, $"{relation.Name}: {Wording.Quote(column.Field.Name)} has {Wording.Count(column.Unconverted, "value")} beyond what .NET can hold, counted as null.");
            }
        }

        await ScanAsync(columns, (column, scan) => column.JoinSecond(scan)).ConfigureAwait(false);
        foreach (ColumnSurvey column in columns)
        {
            await column.RankAsync(relation, session, job).ConfigureAwait(false);
        }

        long rows = columns.FirstOrDefault()?.Facts.Rows ?? 0;
        job.ReportProgress(rows, 1);
        var table = new TableFacts(rows, Array.ConvertAll(columns, column => column.Facts), new DistinctSample(rows, IsExact: true, []))
        {
            Covariations = options.Correlations ? await CovaryAsync(columns).ConfigureAwait(false) : [],
        };
        return findsKeys ? await new EngineKeys(relation, columns, session, job).AddAsync(table).ConfigureAwait(false) : table;
    }

    /// <summary>Each column of the profile, with its place in the table, which is negative if it has none.</summary>
    private async ValueTask<IEnumerable<(Field Field, int Source)>> BindAsync(FrameContract? contract)
    {
        if (contract is null)
        {
            int[] all = [.. Enumerable.Range(0, relation.Names.Length)];
            return (await relation.OwnFieldsAsync(all, session, job).ConfigureAwait(false)).Zip(all);
        }

        var forTypes = new FrameValidationOptions { Depth = ValidationDepth.Shape, IsOnlyForTypes = true };
        using ValidationRun run = await Verbs.StartKeepingAsync(contract, EngineValidation.Empty(session, relation), forTypes, RunMode.Read, job).ConfigureAwait(false);
        return run.Fields.Zip([.. run.Binding.Sources, .. run.Binding.Extras]);
    }

    private ColumnSurvey Survey(Lowerer lowerer, Field field, int source)
    {
        try
        {
            return new ColumnSurvey(lowerer, field, source < 0 ? lowerer.Cells.Absent(field) : lowerer.Cells.Read(relation.Columns[source], relation.Types[source], field));
        }
        catch (NotInSqlException refusal)
        {
            throw new NotInSqlException($"in {Wording.Quote(field.Name)}, {refusal.Message}");
        }
    }

    private async ValueTask ScanAsync<T>(IEnumerable<T> parts, Func<T, Query, Action<Row>?> join)
    {
        foreach (T[] some in parts.Chunk(SharingAScan))
        {
            Query scan = relation.Select();
            Action<Row>[] readers = [.. some.Select(part => join(part, scan)).OfType<Action<Row>>()];
            Row row = scan.ColumnCount == 0 ? default : await session.RowAsync(scan.Build(), job).ConfigureAwait(false);
            Array.ForEach(readers, read => read(row));
        }
    }

    private async ValueTask<Covariation[]> CovaryAsync(ColumnSurvey[] columns)
    {
        int[] numbers = [.. Enumerable.Range(0, columns.Length).Where(at => columns[at].Field.Type.Is(TypeFamilies.Number))];
        Dictionary<int, Sql> finite = numbers.ToDictionary(at => at, at => Sql.Share(Sql.When($"abs({columns[at].Real!}) < {relation.Dialect.Real(SampleFigures.LargestSquared)}", columns[at].Real!)));
        List<Covariation> found = [];
        await ScanAsync(numbers.SelectMany((first, place) => numbers.Skip(place + 1).Select(second => (First: first, Second: second))), (pair, scan) =>
        {
            Sql Of(string figure) => $"regr_{Sql.Raw(figure)}({finite[pair.Second]}, {finite[pair.First]})";
            int[] at = scan.AddAll([$"CAST({Of("count")} AS BIGINT)", Of("avgx"), Of("avgy"), Of("sxx"), Of("syy"), Of("sxy")]);
            return row => found.Add(new Covariation(
                pair.First, pair.Second, row.Count(at[0]) == 0 ? default : new PairMoments(row.Count(at[0]), row.Real(at[1]), row.Real(at[2]), row.Real(at[3]), row.Real(at[4]), row.Real(at[5]))));
        }).ConfigureAwait(false);
        return [.. found];
    }
}
