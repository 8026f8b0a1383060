using System.Globalization;
using System.Text;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>How much a reader guesses and forgives.</summary>
public enum FrameReadMode
{
    /// <summary>It detects how the file was saved, and gives a notice of each guess.</summary>
    Detect,

    /// <summary>It guesses nothing: what no option says is UTF-8, commas, a header on the first line, and invariant or ISO values. A short row is an error.</summary>
    Strict,

    /// <summary>It detects, and also skips the rows that cannot be read, handing each to <see cref="FrameReadOptions.OnBadRow"/>.</summary>
    Permissive,
}

/// <summary>How a source is read. Give these to <see cref="FrameSource.From(string, FrameReadOptions?)"/>. What is null is detected.</summary>
public sealed record FrameReadOptions
{
    internal const int MostRowBytes = 400_000_000;
    internal const int MostDepth = 256;

    internal static FrameReadOptions Default { get; } = new();

    /// <summary>How much is guessed and forgiven.</summary>
    public FrameReadMode Mode { get; init; }

    /// <summary>What separates the fields of delimited text.</summary>
    public char? Delimiter { get; init => field = Delimiters.Require(value); }

    /// <summary>What encloses a field of delimited text; <c>'\0'</c> if nothing does.</summary>
    public char? Quote
    {
        get;
        init => field = value is null or '\0' or '"' || Delimiters.IsUsable(value.Value) ? value : throw new ArgumentOutOfRangeException(nameof(Quote), "A quote is one ASCII character other than a line break.");
    }

    /// <summary>The encoding of text. A byte order mark outranks it.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The header's line, or its row in a sheet, from 1; or 0 if there is none. What is above it is skipped.</summary>
    public int? HeaderLine { get; init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(HeaderLine), value, "It must be 0 or more."); }

    /// <summary>More values that are null, in every column of delimited text or of a sheet, exactly as they are written.</summary>
    public IReadOnlyList<string> NullValues { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(NullValues))]; } = [];

    /// <summary>A .NET format such as <c>dd/MM/yyyy</c>, for the dates that are not in ISO form. A column's own format outranks it.</summary>
    public string? DateFormat
    {
        get;
        init => field = value is not null && WrittenFormat.Problem(TypeKind.Date, value) is { } problem ? throw new ArgumentException(problem + ".", nameof(DateFormat)) : value;
    }

    /// <summary>Whose decimal mark, order of day and month, and names of months the file has.</summary>
    public CultureInfo? Culture { get; init; }

    /// <summary>Faults that are mended even under a contract or in a strict read.</summary>
    public TextFaults Tolerates { get; init; }

    /// <summary>The sheet of a workbook, by its name or else its number from 1. Null is the first that is visible.</summary>
    public string? Sheet { get; init; }

    /// <summary>Reads delimited text as it is written, inferring no types and no nulls. A contract's columns keep their types.</summary>
    public bool AsText { get; init; }

    /// <summary>The most bytes that one row of text, and so one field, may take; 64 MB unless set.</summary>
    public int MaxRowBytes { get; init => field = Limit(value, MostRowBytes, nameof(MaxRowBytes)); } = 64 * 1024 * 1024;

    /// <summary>The most columns that a table of text may have; 100,000 unless set.</summary>
    public int MaxColumns { get; init => field = Limit(value, int.MaxValue, nameof(MaxColumns)); } = 100_000;

    /// <summary>How deeply JSON may nest; 64 levels unless set, and at most 256.</summary>
    public int MaxDepth { get; init => field = Limit(value, MostDepth, nameof(MaxDepth)); } = 64;

    /// <summary>How many times its size a compressed file may expand to. Null is 500, but for the first 100 MB.</summary>
    public int? MaxExpansion { get; init => field = value is { } most ? Limit(most, int.MaxValue, nameof(MaxExpansion)) : null; }

    /// <summary>Is told whatever was guessed, skipped or renamed.</summary>
    public Action<FrameNotice>? OnNotice { get; init; }

    /// <summary>Is given each row that a permissive read skips, in order.</summary>
    public Action<BadRow>? OnBadRow { get; init; }

    /// <summary>Cuts text into blocks of this size in place of the usual one, so that tests reach every boundary.</summary>
    internal int? BlockBytes { get; init; }

    /// <summary>Limits <see cref="AsText"/> to what would be inferred: an empty field is still null, and JSON keeps its types.</summary>
    internal bool KeepsWhatIsSaid { get; init; }

    /// <summary>Set for a stream that came over a network.</summary>
    internal Upload? Upload { get; init; }

    internal bool Guesses => Mode != FrameReadMode.Strict;

    private static int Limit(int value, int most, string name) => value > 0 && value <= most ? value : throw new ArgumentOutOfRangeException(name, value, $"It must be from 1 to {Foundation.Wording.Number(most)}.");
}
