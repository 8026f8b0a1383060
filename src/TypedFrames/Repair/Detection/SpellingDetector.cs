namespace TypedFrames.Repair.Detection;

/// <summary>Finds categories that differ only in case or spacing. What it decides by is the same after they are merged, so a second run finds nothing.</summary>
internal static class SpellingDetector
{
    public static ValueLesson? Learn(CodedColumn column)
    {
        if (!column.IsText)
        {
            return null;
        }

        // Identifiers and free text seldom repeat.
        var categories = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        int distinct = 0;
        foreach (CountedValue value in column.Present)
        {
            distinct++;
            if (categories.Add(Tidied(value.Text)) && 2 * categories.Count > column.PresentCount)
            {
                return null;
            }
        }

        if (categories.Count == distinct)
        {
            return null;
        }

        Casing[][] groups =
        [
            .. column.Present.GroupBy(value => Tidied(value.Text)).Select(same => new Casing(same.Key, [.. same]))
                .GroupBy(casing => casing.Text, StringComparer.OrdinalIgnoreCase).Select(same => same.OrderByDescending(casing => casing.Count).ToArray()),
        ];
        bool caseMatters = groups.Any(group => group.Length > 1 && ShowsThatCaseMatters(group));
        Dictionary<string, Correction> byValue = [];
        foreach (Casing[] group in groups)
        {
            bool isOneCategory = !caseMatters && group.Length > 1 && IsOneCategory(group);
            foreach (Casing casing in group)
            {
                string usual = (isOneCategory ? group[0] : casing).Written;
                foreach (CountedValue value in casing.Spacings.Where(value => value.Text != usual))
                {
                    byValue[value.Text] = new Correction(usual, false, "differs only in case or spacing from the usual spelling", 0.95);
                }
            }
        }

        return ValueLesson.IfAny(column, ValueFault.Spelling, byValue);
    }

    private static string Tidied(string text) =>
        text is [' ', ..] or [.., ' '] || text.Contains("  ", StringComparison.Ordinal) || text.Any(letter => letter != ' ' && char.IsWhiteSpace(letter))
            ? string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            : text;

    // Nobody types mW or aBcD by leaning on the shift key.
    private static bool ShowsThatCaseMatters(Casing[] group) => group.Count(casing => !IsPlain(casing.Text)) >= (group[0].Text.Count(char.IsLetter) <= 4 ? 1 : 2);

    private static bool IsOneCategory(Casing[] group)
    {
        string usual = group[0].Text;
        int letters = usual.Count(char.IsLetter);
        bool othersAreInOneCase = group.Skip(1).All(casing => IsInOneCase(casing.Text));
        return usual.Any(char.IsDigit) ? letters > 4 && usual.Contains(' ') && othersAreInOneCase
            : letters > 2 ? othersAreInOneCase || group.All(casing => IsPlain(casing.Text))
            : letters == 2 && (usual.ToUpperInvariant() is "NO" or "OK" || (group.All(casing => IsInOneCase(casing.Text)) && group[0].Count >= 10L * group[1].Count));
    }

    private static bool IsInOneCase(string text) => !text.Any(char.IsUpper) || !text.Any(char.IsLower);

    /// <summary>Whether each word is in lower case, in capitals, or has one capital at its start.</summary>
    private static bool IsPlain(string text) => !Enumerable.Range(1, Math.Max(0, text.Length - 1)).Any(at =>
        (char.IsUpper(text[at]) && char.IsLower(text[at - 1])) || (at > 1 && char.IsLower(text[at]) && char.IsUpper(text[at - 1]) && char.IsUpper(text[at - 2])));

    /// <summary>The values that are the same but for their spacing.</summary>
    private sealed record Casing(string Text, CountedValue[] Spacings)
    {
        public int Count { get; } = Spacings.Sum(value => value.Count);

        public string Written => Spacings.Any(value => value.Text == Text) ? Text : Spacings.MaxBy(value => value.Count).Text;
    }
}
