using System.Text.RegularExpressions;

namespace TypedFrames.Tests.Repair;

/// <summary>Seeded tables with every kind of fault, and plans of every kind of step.</summary>
internal static class DirtyTables
{
    private static readonly string[] Awkward = ["", " ", "null", "NA", "~", "007", "1.10", "a: b", "#x", "it's", "\"q\"", "a\nb", "\u2028", "\u0085", "\uFEFFx", "x\u200B", "caf\u00C3\u00A9", "😀", "- x", "true", "[1]", "=1+1", "\0"];

    public static Frame Make(int seed, int? count = null)
    {
        var random = new Random(seed);
        string Spoil(string text) => random.Next(40) switch { 0 => null, 1 => $" {text}\t", 2 => text.ToUpperInvariant(), 3 => "N/A", 4 => text.Insert(1, "x"), 5 when seed % 3 == 0 => random.Pick(Awkward), _ => text };
        var rows = Enumerable.Range(0, count ?? random.Pick(1, 2, 30, 200)).Select(_ => random.Next(4)).Select(town => new
        {
            Town = Spoil(new[] { "Bonn", "Kiel", "Köln", "Mainz" }[town]),
            Region = Spoil(new[] { "western", "northern", "western", "southern" }[town]),
            Mass = Spoil($"{random.Next(1, 99)}{random.Pick("", "", " kg")}"),
            Day = Spoil($"{random.Next(1, 29)}/03/2024"),
            Note = random.Pick(Awkward),
            Size = random.Next(20) switch { 0 => (double?)null, 1 => double.NaN, 2 => 1e6, 3 => -0.0, _ => random.Next(1000) / 8.0 },
            Count = random.Next(9) == 0 ? (int?)null : random.Next(100),
            Price = random.Next(9) == 0 ? (decimal?)null : random.Next(5000) * 0.010m,
            At = new DateTimeOffset(2024, 1, 1, 0, 0, 0, TimeSpan.Zero).AddTicks(random.Next()),
            Weekday = random.Next(9) == 0 ? (DayOfWeek?)null : (DayOfWeek)random.Next(7),
            Items = Enumerable.Range(0, random.Next(3)).ToArray(),
            Bytes = new[] { (byte)random.Next(3) },
            Same = true,
        }).ToList();
        rows.AddRange([.. rows.Where(_ => random.Next(10) == 0)]);
        return Frame.From(rows);
    }

    public static RepairPlan Plan(int seed, bool streams)
    {
        var random = new Random(seed);
        Func<RepairPlan, RepairPlan>[] steps =
        [
            plan => plan.Trim(), plan => plan.MendEncoding(), plan => plan.Case(random.Pick(Enum.GetValues<TextCase>())), plan => plan.UnicodeForm(System.Text.NormalizationForm.FormD),
            plan => plan.UnifySpellings(), plan => plan.Replace(Awkward.ToDictionary(word => word, _ => random.Pick([null, .. Awkward])), "Note"), plan => plan.Replace("[aeiou]+", "<$0>", "Town"),
            plan => plan.Unit("g", "Mass").Cast("Mass", ColumnType.Int32, nullsInvalid: true), plan => plan.Cast("Count", ColumnType.Float64), plan => plan.Cast("Weekday", ColumnType.String),
            plan => plan.Round(1, "Size", "Price"), plan => plan.Clip(3.5, 40.2), plan => plan.Outliers(random.Pick(Enum.GetValues<OutlierRule>()), random.Pick(Enum.GetValues<OutlierAction>())),
            plan => plan.Fill(random.Pick(Enum.GetValues<FillMethod>())), plan => plan.Fill(FillMethod.Forward), plan => plan.FillWith(7), plan => plan.FillByGroup("Region", FillMethod.Median, "Size", "Count"),
            plan => plan.MarkMissing("Size"), plan => plan.DropNulls("Town"), plan => plan.Filter("Count is null or Count > 9"), plan => plan.DropDuplicates(), plan => plan.DropDuplicates(KeptDuplicate.First, "Count", "Size"),
            plan => plan.DropColumns("Bytes"), plan => plan.DropColumnsMatching("It.*"), plan => plan.CleanNames(), plan => plan.Rename("At", "When"),
            plan => plan.Coalesce("Day", "Day", "Note"), plan => plan.Combine("place", "/", "Town", "Region"), plan => plan.Divide("ratio", "Size", "Count"),
            .. streams ? [] : (Func<RepairPlan, RepairPlan>[])[plan => plan.DropDuplicates(KeptDuplicate.Last, "Town"), plan => plan.DropNearDuplicates(0.6), plan => plan.DropNearDuplicatesByEdits(1, "Region", "Day")],
        ];
        random.Shuffle(steps);

        // Names change last, since a condition and a pattern take them as they are.
        RepairPlan chosen = steps.Take(random.Next(1, 9)).Aggregate(RepairPlan.Empty, (plan, add) => add(plan));
        return chosen.KeepSteps(step => step.Name != "cleanNames").Then(chosen.KeepSteps(step => step.Name == "cleanNames"));
    }

    /// <summary>Every name, type and value, with null apart from any text. Arrow adds zeros to a decimal.</summary>
    public static string Spelt(this Frame table) => string.Join(", ", table.ColumnNames.Select(name => table[name])) + "\n"
        + Regex.Replace(table.Written(FrameFormat.JsonLines), @"(?<=""Price"":[0-9]+)(\.0+|(\.[0-9]*[1-9])0+)(?=,)", "$2");
}
