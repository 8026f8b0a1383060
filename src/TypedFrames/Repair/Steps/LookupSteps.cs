using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>The steps that hold a list of values.</summary>
internal static class LookupSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("replace", "listed for replacement", ["columns", "values", "pattern", "with"], Replace),
        new("lookup", "contradicts the other rows of its group", ["columns", "by", "values"], Lookup),
        new("flag", "listed as suspect", ["columns", "values", "low", "high"], Flag),
        new("unifySpellings", "", ["columns"], settings => StepWork.Fitting(table => table.Choose(settings.Words("columns")).Where(column => column.Type == ColumnType.String)
            .Select(column => SpellingDetector.Learn(CodedColumn.Of(column))).OfType<Lesson>().SelectMany(LessonSteps.Of))),
    ];

    private static StepWork Replace(StepSettings settings)
    {
        if ((settings.Text("pattern") is null) == (settings.Entries("values") is null))
        {
            throw settings.Step.Error("it is not clear what to replace", "Give either 'values', or a 'pattern' and 'with'.");
        }

        if (settings.Entries("values") is not { } values)
        {
            (Regex pattern, string with) = (TextSteps.PatternOf(settings, settings.NeedText("pattern")), settings.NeedText("with"));
            return TextSteps.Rewriting(settings, text => pattern.Replace(text, with));
        }

        string[]? names = settings.Words("columns");
        return new(table => Array.ForEach(table.Choose(names, names is null ? TypeFamilies.Text : TypeFamilies.Flat), column =>
        {
            Dictionary<string, string?> spelt = AsSpeltIn(column, values);

            // A new value of the wrong type is an error when the plan is checked, and not at the first row that needs it.
            _ = names is null || table.RowCount > 0 ? null : ColumnEdits.Typed(table, column, [.. spelt.Values]);
            ColumnEdit edit = ColumnEdits.Respelt(table, column, text => spelt.GetValueOrDefault(text, text));

            // Among numbers, 1.0 in the place of 1 is no change.
            table.Change(column.Type == ColumnType.String ? edit : ColumnEdits.Between(column, edit.Column));
        }));
    }

    private static StepWork Lookup(StepSettings settings)
    {
        (string[] names, string by, Dictionary<string, string?> values) = (settings.NeedWords("columns"), settings.NeedText("by"), settings.Need(settings.Entries("values"), "values"));
        return new(table => Array.ForEach(table.Choose(names), column => table.Change(ByKey(table, column, table.Evidence(by), values, onlyMissing: false))));
    }

    /// <summary>Gives each row the value that is listed for its key.</summary>
    public static ColumnEdit ByKey(Workpiece table, ColumnData column, ColumnData key, Dictionary<string, string?> values, bool onlyMissing)
    {
        Dictionary<string, string?> spelt = AsSpeltIn(key, values);
        return ColumnEdits.Patched(column, (at, allocator) =>
        {
            if (ColumnEdits.ByValue(key.Chunks[at], text => (spelt.TryGetValue(text, out string? value), value), allocator) is not var (rows, found, picks))
            {
                return null;
            }

            (Chunk typed, Bitmap? missing) = (ColumnEdits.Typed(table, column, found), FillSteps.Missing(column.Chunks[at], allocator));
            (TextChunk was, TextChunk now) = (ColumnEdits.Spelt(column.Chunks[at], allocator), ColumnEdits.Spelt(typed, allocator));
            int[] changed = [.. Enumerable.Range(0, rows.Length).Where(place => (!onlyMissing || missing?[rows[place]] == true) && was.TextAt(rows[place]) != now.TextAt(picks[place]))];
            return new Patch(Array.ConvertAll(changed, place => rows[place]), typed, Array.ConvertAll(changed, place => picks[place]));
        });
    }

    private static StepWork Flag(StepSettings settings)
    {
        (string[] names, Dictionary<string, string?> values) = (settings.NeedWords("columns"), (settings.Words("values") ?? []).Distinct().ToDictionary(value => value, string? (_) => null));
        var sizes = new ScaleLesson("", settings.Number("low") ?? 0, settings.Number("high") ?? double.PositiveInfinity, "", 0);
        return new(table => Array.ForEach(table.Choose(names), column =>
        {
            Dictionary<string, string?> listed = AsSpeltIn(column, values);
            bool IsSuspect(string text) => listed.ContainsKey(text) || (WrittenNumber.TryRead(text, out double number) && sizes.Excludes(number));
            table.Flag(column, ColumnEdits.RowsWhere(column.Layout, (at, allocator) => ColumnEdits.ByValue(column.Chunks[at], text => (IsSuspect(text), null), allocator)?.Rows));
        }));
    }

    /// <summary>The entries by their keys as a column spells them, so that -999 finds -999.0. A key that it cannot hold is left out.</summary>
    private static Dictionary<string, string?> AsSpeltIn(ColumnData column, Dictionary<string, string?> entries)
    {
        if (column.Type.Is(TypeFamilies.Text))
        {
            return entries;
        }

        Chunk keys = ColumnEdits.Spelt(Conversion.Convert(TextChunk.Of([.. entries.Keys]), column.Type, Allocator.Heap).Values, Allocator.Heap);
        return entries.Values.Index().Where(entry => !keys.IsNull(entry.Index)).DistinctBy(entry => keys.TextAt(entry.Index)).ToDictionary(entry => keys.TextAt(entry.Index)!, entry => entry.Item);
    }
}
