using System.Globalization;
using TypedFrames;

// Damages one influential column of a batch at a time, and counts how often tracing finds it and its rows.
if (args is not [var corpus, .. var flags] || flags.Any(flag => flag is not ("--others" or "--sound" or "--each") && !int.TryParse(flag, out _)))
{
    Console.Error.WriteLine("Usage: Tracing CORPUS [SEED ...] [--others | --sound] [--each]");
    return 2;
}

if (flags.Contains("--sound"))
{
    SoundBatches.Measure(corpus, flags.Contains("--each"));
    return 0;
}

const int MostBatchRows = 2000, MostTrainingRows = 8000;
int[] seeds = [.. flags.Where(flag => !flag.StartsWith('-')).Select(flag => int.Parse(flag, CultureInfo.InvariantCulture))];
List<Trial> trials = [];
foreach (Subject subject in flags.Contains("--others") ? Subject.Others : Subject.Main)
{
    Frame table = Frame.Read(Path.Combine(corpus, "tables", subject.File)).Select([.. subject.Inputs, subject.Label]);
    foreach (int seed in seeds is [] ? [0, 1] : seeds)
    {
        var random = new Random(seed);
        Frame rows = Damage.Shuffled(table, random);
        long size = Math.Min(MostBatchRows, rows.RowCount * 2 / 5);
        (Frame batch, Frame training) = (rows.Take(size), rows.Skip(size).Take(MostTrainingRows));
        Trained trained = subject.Train(training, seed);
        (FrameModel model, Frame reference) = (trained.Transformer.ToFrameModel(trained.Schema), trained.Scored(training));
        foreach ((string column, string kind) in trained.Influential(batch).SelectMany(column => Damage.KindsFor(batch[column]).Select(kind => (column, kind))))
        {
            Damage damage = Damage.Do(batch, column, kind, random);
            Frame scored = trained.Scored(damage.Batch), unlabelled = scored.Drop(subject.Label);
            var logged = new FrameTraceOptions { Prediction = Trained.Prediction };
            (string Given, TraceReport Report)[] reports =
            [
                ("model, reference", damage.Batch.Drop(subject.Label).Trace(new() { Model = model, Reference = training })),
                ("predictions, labels, reference", scored.Trace(logged with { Label = subject.Label, Reference = reference })),
                ("predictions, reference", unlabelled.Trace(logged with { Reference = reference })),
                ("predictions, labels", scored.Trace(logged with { Label = subject.Label })),
                ("predictions", unlabelled.Trace(logged)),
            ];
            Trial[] results = [.. reports.Select(each => new Trial(each.Given, kind, each.Report.Columns[0].Name == column, each.Report.Rows.Average(row => damage.Rows.Contains(row.Row) ? 1.0 : 0)))];
            trials.AddRange(results);
            if (flags.Contains("--each"))
            {
                Console.WriteLine($"{subject}, seed {seed}, {column}, {damage.Detail}: {string.Join(" | ", results.Zip(reports, (trial, each) => $"{(trial.IsFirst ? "first" : each.Report.Columns[0].Name)} {Percent(trial.Precision)}"))}");
            }
        }
    }
}

Console.WriteLine("Each cell: how often the damaged column is first / the share of the top 50 rows that are damaged.");
string[] kinds = [Damage.LargeUnit, Damage.SmallUnit, Damage.Nulls, Damage.NewCategory];
Console.WriteLine($"| Given | All ({trials.Count(trial => trial.Given == trials[0].Given)}) | {string.Join(" | ", kinds.Select(kind => $"{kind} ({trials.Count(trial => trial.Given == trials[0].Given && trial.Kind == kind)})"))} |");
foreach (IGrouping<string, Trial> given in trials.GroupBy(trial => trial.Given))
{
    Console.WriteLine($"| {given.Key} | {Summary([.. given])} | {string.Join(" | ", kinds.Select(kind => Summary([.. given.Where(trial => trial.Kind == kind)])))} |");
}

return 0;

static string Percent(double share) => FormattableString.Invariant($"{100 * share:F0}%");

static string Summary(Trial[] some) => some is [] ? "" : $"{Percent(some.Average(trial => trial.IsFirst ? 1.0 : 0))} / {Percent(some.Average(trial => trial.Precision))}";

internal sealed record Trial(string Given, string Kind, bool IsFirst, double Precision);
