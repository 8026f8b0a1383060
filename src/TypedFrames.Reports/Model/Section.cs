namespace TypedFrames.Reports;

/// <summary>What one result has to say, in a form that every format can write. A run's checkpoint stores it.</summary>
/// <param name="Title">What it is about.</param>
/// <param name="Verdict">The whole of it in a sentence.</param>
/// <param name="Tone">How it went.</param>
internal sealed record Section(string Title, string Verdict, Tone Tone = Tone.Neutral)
{
    /// <summary>Those that belong at the top of a report.</summary>
    public Figure[] Figures { get; init; } = [];

    public Plot? Trend { get; init; }

    /// <summary>What is wrong, worst first.</summary>
    public Card[] Findings { get; init; } = [];

    /// <summary>One for each column, to be shown side by side.</summary>
    public Card[] Tiles { get; init; } = [];

    public Grid[] Tables { get; init; } = [];

    /// <summary>The tiles as a table, for the formats that have no pictures.</summary>
    public Grid? Profile { get; init; }

    /// <summary>Everything that was judged, passed or not.</summary>
    public Judgement[] Judgements { get; init; } = [];

    public string[] Notes { get; init; } = [];

    public static Section Of(FrameException failure) => new("Error", failure.Message, Tone.Error) { Notes = [$"The error's code is {failure.Code}."] };

    public Section Noting(IEnumerable<FrameNotice> notices) => this with { Notes = [.. Notes, .. notices.Select(notice => notice.Message)] };
}

internal sealed record Figure(string Label, string Value);

/// <summary>A row of the Results sheet, and a test case in JUnit.</summary>
/// <param name="Column">Null for the whole table.</param>
/// <param name="Check">Its name.</param>
/// <param name="Tone">How it went.</param>
/// <param name="Rule">What was asked, in words.</param>
/// <param name="Found">What was found, in words.</param>
/// <param name="Failures">How often it failed, if that is counted.</param>
internal sealed record Judgement(string? Column, string Check, Tone Tone, string Rule, string Found, long? Failures = null)
{
    public string[] Examples { get; init; } = [];
}

/// <param name="Subject">The column that it is about, if any.</param>
/// <param name="Title">What follows that.</param>
/// <param name="Tone">How it went.</param>
/// <param name="Badge">A word or two beside the title.</param>
internal sealed record Card(string? Subject, string Title, Tone Tone, string Badge)
{
    public string? Text { get; init; }

    /// <summary>How much of the table it concerns, from 0 to 1.</summary>
    public double? Share { get; init; }

    public Plot? Plot { get; init; }

    public Figure[] Facts { get; init; } = [];

    public Grid? Examples { get; init; }
}
