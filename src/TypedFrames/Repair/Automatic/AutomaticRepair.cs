using System.Text.Json.Nodes;
using TypedFrames.Data;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;
using static TypedFrames.Repair.StepSettings;

namespace TypedFrames.Repair;

/// <summary>Chooses the steps of a level, running each before it chooses the next.</summary>
internal sealed class AutomaticRepair(PlanRun run, FrameRepairOptions options)
{
    private const int MostSafeRounds = 4;

    // Beyond this, the filler would be more of the column than its data.
    private const double MostFilled = 0.3;

    private readonly Dictionary<string, ContractSteps> declared = ContractSteps.For(options.Contract, run.Table.Input.ColumnNames);
    private readonly HashSet<string> mixedScales = [];

    // The columns whose numbers a step has written anew, with a point.
    private readonly HashSet<string> respelt = [];

    private ColumnData[] Columns => run.Table.Unprotected;

    public static PlanRun Run(Frame input, SourceMarks marks, FrameRepairOptions options, CancellationToken cancellation)
    {
        string[] guarded = [.. options.Protect.Select(name => input[name].Name)];
        var run = new PlanRun(new Workpiece(input, guarded, cancellation) { Marks = marks });
        var repair = new AutomaticRepair(run, options);

        // One mend can bring another to light, and a second run must find nothing.
        for (int round = 0; round < MostSafeRounds && repair.MendSafely(isFirst: round == 0); round++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        if (options.Level == RepairLevel.Full)
        {
            repair.MendFully();
        }

        return run;
    }

    private static RepairStep Step(string name, IEnumerable<string>? columns = null, params (string Key, JsonNode? Value)[] settings) => new(name, columns, settings);

    private static CodedColumn[] Coded(IEnumerable<ColumnData> columns) => [.. columns.Select(CodedColumn.Of)];

    /// <summary>Gives whether anything changed. The first two steps stay in the plan either way, for the batches to come.</summary>
    private bool MendSafely(bool isFirst)
    {
        int before = run.Results.Count;
        Array.ForEach([Step("mendEncoding"), Step("trim")], step => run.Run(step, keepsIdle: isFirst));
        run.Run(Declared().SelectMany(column => column.Steps.NullValues()).ToArray(), keepsIdle: isFirst);
        run.Run([.. NullWordDetector.Learn(Coded(Texts())).Select(Undeclared).Select(KeepingNaN).SelectMany(LessonSteps.Of)]);
        run.Run([.. Declared().SelectMany(column => column.Steps.Spellings(CodedColumn.Of(column.Data), RepairLevel.Safe))]);
        run.Run([.. Coded(Texts().Where(column => !IsListed(column.Name))).Select(SpellingDetector.Learn).OfType<Lesson>().SelectMany(LessonSteps.Of)]);
        Retype(RepairLevel.Safe);
        run.Run([.. Declared().SelectMany(column => column.Steps.Default())], keepsIdle: isFirst);
        return run.Results.Skip(before).Any(result => result.DidAnything);
    }

    private void MendFully()
    {
        run.Run([.. Declared().SelectMany(column => column.Steps.Spellings(CodedColumn.Of(column.Data), RepairLevel.Full))]);
        run.Run([.. Coded(Texts().Where(column => declared.GetValueOrDefault(column.Name)?.IsText != true)).SelectMany(Negatives.StepsFor)]);
        foreach (Lesson lesson in Detectors.Learn(Coded(Columns.Where(column => column.Type.Is(TypeFamilies.Scalar))), run.Table.DecimalMark, run.Table.Cancellation))
        {
            mixedScales.UnionWith(lesson is ScaleLesson ? [lesson.Column] : []);
            respelt.UnionWith(lesson is UnitLesson ? [lesson.Column] : []);
            run.Run(lesson is UnitLesson && declared.GetValueOrDefault(lesson.Column)?.IsText == true ? [] : LessonSteps.Of(lesson is ValueLesson values ? Undeclared(values) : lesson));
        }

        Retype(RepairLevel.Full);
        run.Run(options.KeepDuplicates ? [] : [Step("dropDuplicates")]);
        run.Run(Step("nearDuplicates", null, ("drop", options.DropNearDuplicates ? true : null)), keepsIdle: options.DropNearDuplicates);
        run.Run([.. Declared().Where(column => column.Data.Type.Is(TypeFamilies.Number)).SelectMany(column => column.Steps.Ranges(options.OnOutlier))]);
        if (options.Outliers is { } rule && Columns.Where(column => !mixedScales.Contains(column.Name) && Measures.IsMeasure(column)).Select(column => column.Name).ToArray() is [_, ..] measures)
        {
            run.Run(Step("outliers", measures, ("rule", Word(rule)), ("action", Word(options.OnOutlier))));
        }

        if (options.Fill is { } method)
        {
            Fill(method);
        }
    }

    /// <summary>A column with no nulls gets its step too, since a later batch may have some.</summary>
    private void Fill(FillMethod method)
    {
        static int Missing(ColumnData column) => ColumnEdits.RowsWhere(column, FillSteps.Missing).Length;
        ColumnData[] columns = Array.FindAll(Columns, column => !mixedScales.Contains(column.Name) && column.Type.Is(TypeFamilies.Scalar)
            && (declared.TryGetValue(column.Name, out ContractSteps? steps) ? !steps.MayBeNull : Missing(column) <= MostFilled * run.Table.RowCount) && FillFitting.HasTypicalValue(column));
        string[] gappy = [.. columns.Where(column => options.MarkMissing && Missing(column) > 0).Select(column => column.Name)];
        run.Run(gappy.Length > 0 ? [Step("markMissing", gappy)] : []);
        foreach (IGrouping<FillMethod, string> alike in columns.GroupBy(column => method == FillMethod.Forward || Measures.IsMeasure(column) ? method : FillMethod.Mode, column => column.Name))
        {
            run.Run(Step("fill", alike, ("method", Word(alike.Key))));
        }
    }

    private void Retype(RepairLevel level) => run.Run([.. Columns.SelectMany(column => declared.TryGetValue(column.Name, out ContractSteps? steps) ? steps.Cast(column, level, DecimalMarkOf(column))
        : column.Type == ColumnType.String ? TypeGuess.StepsFor(CodedColumn.Of(column), level, DecimalMarkOf(column))
        : [])]);

    private Lazy<char?> DecimalMarkOf(ColumnData column) => run.Table.Marks.HasInvariantNumbers || respelt.Contains(column.Name) ? new((char?)null) : run.Table.DecimalMark;

    /// <summary>Among floats, NaN is a value, as it is to a reader.</summary>
    private ValueLesson KeepingNaN(ValueLesson lesson)
    {
        static bool IsNaN(string text) => text.Equals("NaN", StringComparison.OrdinalIgnoreCase);
        bool HoldsFloats() => declared.TryGetValue(lesson.Column, out ContractSteps? steps) ? steps.IsFloat
            : TypeGuess.AreNumbers(lesson.Column, [.. CodedColumn.Of(run.Table[lesson.Column]).Present.Where(value => !lesson.ByValue.ContainsKey(value.Text))], DecimalMarkOf(run.Table[lesson.Column]));
        return lesson.ByValue.Keys.Any(IsNaN) && HoldsFloats() ? lesson with { ByValue = lesson.ByValue.Where(entry => !IsNaN(entry.Key)).ToDictionary() } : lesson;
    }

    private IEnumerable<ColumnData> Texts() => Columns.Where(column => column.Type == ColumnType.String);

    private IEnumerable<(ColumnData Data, ContractSteps Steps)> Declared() => Columns.Where(column => declared.ContainsKey(column.Name)).Select(column => (column, declared[column.Name]));

    private bool IsListed(string column) => declared.GetValueOrDefault(column)?.Allowed.Length > 0;

    /// <summary>A value that the contract lists is right, however rare it is.</summary>
    private ValueLesson Undeclared(ValueLesson lesson) =>
        IsListed(lesson.Column) ? lesson with { ByValue = lesson.ByValue.ExceptBy(declared[lesson.Column].Allowed, entry => entry.Key).ToDictionary() } : lesson;
}
