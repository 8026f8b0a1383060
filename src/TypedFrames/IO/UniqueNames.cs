using TypedFrames.Foundation;

namespace TypedFrames.IO;

internal static class UniqueNames
{
    /// <summary>A repeated name becomes <c>name_2</c>, or the next that is free; an empty one <c>column_3</c>, by its place.</summary>
    /// <param name="written">The names in the source.</param>
    /// <param name="noticed">How many columns, from the first, get a notice if they are renamed.</param>
    /// <param name="source">What messages call the source.</param>
    /// <param name="job">Takes the notices.</param>
    public static string[] Of(string[] written, int noticed, string source, Job job)
    {
        string[] names = new string[written.Length];
        var reserved = new HashSet<string>(written);
        var taken = new HashSet<string>();
        var lastNumbers = new Dictionary<string, int>();
        for (int i = 0; i < names.Length; i++)
        {
            string wanted = names[i] = written[i].Length > 0 ? written[i] : $"column_{i + 1}";
            while ((names[i] != written[i] && reserved.Contains(names[i])) || !taken.Add(names[i]))
            {
                names[i] = $"{wanted}_{lastNumbers[wanted] = lastNumbers.GetValueOrDefault(wanted, 1) + 1}";
            }

            if (names[i] != written[i] && i < noticed)
            {
                string why = written[i].Length > 0 ? $"repeats the name {Wording.Quote(written[i])}" : "has no name";
                job.Notice(NoticeCodes.ColumnRenamed, $"{source}: column {i + 1} {why}, and is called {Wording.Quote(names[i])}.");
            }
        }

        return names;
    }
}
