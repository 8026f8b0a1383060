namespace TypedFrames.Repair.Detection;

/// <summary>Finds categories that are mistyped, abbreviated, or have lost their accents.</summary>
internal static class MisspellingDetector
{
    public static ValueLesson? Learn(CodedColumn column, CodedColumn[] others)
    {
        // Only where most rows repeat a value is there a vocabulary to depart from.
        if (!column.IsText || 2L * column.Present.Where(value => value.Count >= 3).Sum(value => value.Count) <= column.PresentCount)
        {
            return null;
        }

        CountedValue[] words = [.. column.Present.Where(value => value.Text.Any(char.IsLetter) && !WrittenNumber.Is(value.Text)).OrderByDescending(value => value.Count)];
        Misspelling[] found = [.. Accents.Find(words).Concat(Abbreviations.Find(words)).Concat(NearMisses.Find(words)).DistinctBy(slip => slip.Wrong.Code)];
        if (found.Length == 0)
        {
            return null;
        }

        var context = new RowContext(column, others);
        Dictionary<string, Correction> byValue = found.Where(slip => !context.TellsApart(slip.Wrong.Code, slip.Right.Code))
            .ToDictionary(slip => slip.Wrong.Text, slip => new Correction(slip.Right.Text, false, slip.Reason, slip.Confidence));

        // A suggestion may itself be a misspelling of a commoner value.
        return ValueLesson.IfAny(column, ValueFault.Misspelling, byValue.ToDictionary(
            slip => slip.Key, slip => byValue.TryGetValue(slip.Value.Suggestion!, out Correction? next) ? slip.Value with { Suggestion = next.Suggestion } : slip.Value));
    }
}

internal readonly record struct Misspelling(CountedValue Wrong, CountedValue Right, string Reason, double Confidence);
