namespace TypedFrames.Repair.Detection;

/// <summary>Runs every detector, the surest first, so that each works on a table with less noise in it.</summary>
internal static class Detectors
{
    /// <summary>Lessons below this are true of the table but no fault in it, such as its one way of writing null.</summary>
    public const double UsualConfidence = 0.5;

    /// <summary>The lessons in the order in which they apply: each is about the table as the earlier ones left it.</summary>
    public static List<Lesson> Learn(IReadOnlyList<CodedColumn> table, Lazy<char?> decimalMark, CancellationToken cancellation)
    {
        var working = new WorkingTable(table);
        void ForEachColumn(Func<int, Lesson?> learn)
        {
            for (int place = 0; place < table.Count; place++)
            {
                cancellation.ThrowIfCancellationRequested();
                working.Apply(learn(place));
            }
        }

        NullWordDetector.Learn(table).ForEach(lesson => working.Apply(lesson));
        ForEachColumn(place => SpellingDetector.Learn(working.Columns[place]));
        for (int place = 0; place < table.Count; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            Array.ForEach(StuckValueDetector.Learn(working.Columns[place], working.Around(place)), lesson => working.Apply(lesson));
        }

        ForEachColumn(place => UnitDetector.Learn(working.Columns[place], decimalMark));
        ForEachColumn(place => MisspellingDetector.Learn(working.Columns[place], working.Around(place)));
        ForEachColumn(place => ShapeDetector.Learn(working.Columns[place]));
        DependencyDetector.Teach(working, cancellation);
        ForEachColumn(place => ScaleDetector.Learn(working.Columns[place]));
        return working.Lessons;
    }
}
