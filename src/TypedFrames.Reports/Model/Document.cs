using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>A whole report, whatever its format.</summary>
internal sealed record Document(string Title, Section[] Sections)
{
    private const int MostFigures = 4;

    public string? Subtitle { get; init; }

    public bool IsRedacted { get; init; }

    public Tone Tone => Sections.Select(section => section.Tone).Worst();

    /// <summary>Null if nothing was judged.</summary>
    public string? Headline => Tone switch { Tone.Neutral => null, Tone.Warning => "Passed, with warnings", _ => Tone.Word() };

    /// <summary>The sections whose verdicts make up the whole's.</summary>
    public Section[] Judges => Tone == Tone.Neutral ? [.. Sections.Take(1)] : Array.FindAll(Sections, section => section.Tone != Tone.Neutral);

    public Figure[] Figures => [.. Sections.SelectMany(section => section.Figures).DistinctBy(figure => figure.Label).Take(MostFigures)];

    /// <summary>A file that is read twice gives the same notices twice.</summary>
    public string[] Notes => [.. Sections.SelectMany(section => section.Notes).Concat(IsRedacted ? ["Values from the data are left out of this report."] : []).Distinct()];

    /// <summary>The text with nothing in it that is invisible, reorders what follows, or is barred from XML.</summary>
    public static string Visible(string text) =>
        Wording.Printable(text).Replace("\uFFFE", @"\uFFFE", StringComparison.Ordinal).Replace("\uFFFF", @"\uFFFF", StringComparison.Ordinal);
}
