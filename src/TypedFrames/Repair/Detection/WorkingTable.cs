using System.Diagnostics;

namespace TypedFrames.Repair.Detection;

/// <summary>A table as the lessons so far have left it.</summary>
internal sealed class WorkingTable(IReadOnlyList<CodedColumn> table)
{
    // Bounds the search for evidence in other columns, which would otherwise grow as the square of the width.
    private const int MostNeighbours = 32;

    private readonly CodedColumn[] columns = [.. table];
    private readonly Dictionary<string, int> places = table.Index().ToDictionary(column => column.Item.Name, column => column.Index);

    public IReadOnlyList<CodedColumn> Columns => columns;

    public List<Lesson> Lessons { get; } = [];

    public int PlaceOf(string name) => places[name];

    /// <summary>The other columns, nearest first.</summary>
    public CodedColumn[] Around(int place) =>
        [.. Enumerable.Range(1, MostNeighbours).SelectMany(step => (int[])[place + step, place - step]).Where(at => at >= 0 && at < columns.Length).Take(MostNeighbours).Select(at => columns[at])];

    /// <param name="lesson">Null if nothing was learned.</param>
    /// <param name="onSuspect">Is given the row of each cell that the lesson finds fault with.</param>
    public void Apply(Lesson? lesson, Action<int, Correction>? onSuspect = null)
    {
        if (lesson is null)
        {
            return;
        }

        Lessons.Add(lesson);
        CodedColumn column = columns[places[lesson.Column]], judged = lesson is DependencyLesson dependency ? columns[places[dependency.Key]] : column;
        Correction?[] corrections = Array.ConvertAll(judged.Values, value => value is null ? null : Judge(lesson, value));
        int[] picks = [.. column.Codes];
        for (int row = 0; row < picks.Length; row++)
        {
            if (corrections[judged.Codes[row]] is { } correction && !(correction.Changes && correction.Suggestion == column[row]))
            {
                (correction.Confidence > 0 ? onSuspect : null)?.Invoke(row, correction);
                picks[row] = correction.Changes ? column.Values.Length + judged.Codes[row] : picks[row];
            }
        }

        columns[places[lesson.Column]] = column.With([.. column.Values, .. corrections.Select(correction => correction?.Suggestion)], picks);
    }

    private static Correction? Judge(Lesson lesson, string value) => lesson switch
    {
        ValueLesson values => values.ByValue.GetValueOrDefault(value),
        DependencyLesson dependency => dependency.ByKey.GetValueOrDefault(value),

        // A bare number is respelt with the others, but is no fault.
        UnitLesson units => Quantities.Respell(value, units.Unit, units.DecimalMark) is { } number
            ? new(number, false, units.Reason, WrittenNumber.Is(DecimalMarks.WithPoint(value, units.DecimalMark)) ? 0 : units.Confidence)
            : null,
        ScaleLesson scale => WrittenNumber.TryRead(value, out double number) && scale.Excludes(number) ? new(null, false, scale.Reason, scale.Confidence) : null,
        _ => throw new UnreachableException(),
    };
}
