using TypedFrames.Foundation;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds values that end with what belongs in another column, which is empty in just those rows.</summary>
internal static class StuckValueDetector
{
    private const int LeastValues = 3;
    private const string Separators = " ,;/|";

    /// <summary>First the lesson that fills the other column, while the value still says with what; then the one that cuts it off.</summary>
    public static Lesson[] Learn(CodedColumn column, CodedColumn[] others)
    {
        if (!column.IsText || !column.Present.Any(value => value.Text.AsSpan().ContainsAny(Separators)))
        {
            return [];
        }

        foreach (CodedColumn other in others.Where(other => other.IsText && other.NullCount >= LeastValues && other.NullCount < other.PresentCount))
        {
            HashSet<string>.AlternateLookup<ReadOnlySpan<char>> known = other.Present.Select(value => value.Text).Where(text => text.Length > 1).ToHashSet().GetAlternateLookup<ReadOnlySpan<char>>();
            int[] emptyBeside = new int[column.Values.Length];
            for (int row = 0; row < column.Codes.Length; row++)
            {
                emptyBeside[column.Codes[row]] += other.Codes[row] == other.NullCode ? 1 : 0;
            }

            (CountedValue Value, int Cut)[] Ending(Func<CountedValue, bool> isWanted) =>
                [.. column.Present.Where(isWanted).Select(value => (Value: value, Cut: CutOf(value.Text, known))).Where(value => value.Cut > 0)];
            (CountedValue Value, int Cut)[] stuck = Ending(value => emptyBeside[value.Code] == value.Count);

            // If values end that way beside a full cell too, it is just how they end.
            if (stuck.Length >= LeastValues && stuck.Sum(value => value.Value.Count) >= 4L * Ending(value => emptyBeside[value.Code] < value.Count).Sum(value => value.Value.Count))
            {
                (string moved, string joined) = ($"missing here, and stuck to the end of {Wording.Quote(column.Name)}", $"ends with the value that {Wording.Quote(other.Name)} lacks");
                return
                [
                    new DependencyLesson(other.Name, column.Name, stuck.ToDictionary(value => value.Value.Text, value => new Correction(value.Value.Text[value.Cut..], false, moved, 0.85))),
                    new ValueLesson(column.Name, ValueFault.Stray, stuck.ToDictionary(
                        value => value.Value.Text, value => new Correction(value.Value.Text.AsSpan(0, value.Cut).TrimEnd(Separators).ToString(), false, joined, 0.85))),
                ];
            }
        }

        return [];
    }

    /// <summary>Where the longest known ending of up to three words starts, or 0.</summary>
    private static int CutOf(ReadOnlySpan<char> text, HashSet<string>.AlternateLookup<ReadOnlySpan<char>> known)
    {
        int cut = 0;
        for (int words = 0, at = text.LastIndexOfAny(Separators); words < 3 && at > 0; words++, at = text[..at].LastIndexOfAny(Separators))
        {
            cut = known.Contains(text[(at + 1)..]) && text[..at].ContainsAnyExcept(Separators) ? at + 1 : cut;
        }

        return cut;
    }
}
