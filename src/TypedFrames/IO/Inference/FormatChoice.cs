using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Settles how each column of one file is read, and gives a notice of whatever that took guessing.</summary>
/// <param name="source">What messages call the file.</param>
/// <param name="spellings">The readings.</param>
/// <param name="leaning">How many more of the file's columns show a decimal comma than a point, which settles those whose own marks cannot.</param>
/// <param name="delimiter">Settles them where the other columns cannot either.</param>
/// <param name="job">Takes the notices.</param>
internal sealed class FormatChoice(string source, Spellings spellings, Func<int> leaning, byte delimiter, Job job)
{
    private const string DateAdvice = "Set DateFormat or Culture, or pass --date-format or --culture";

    private readonly Lazy<bool> prefersComma = new(() => spellings.HasDecimalComma ?? (leaning() is not 0 and var votes ? votes > 0 : delimiter == ';'));

    public static void NotifyOfMarks(Job job, string source, string column) =>
        job.Notice(NoticeCodes.NullMarks, $"{source}: in {Wording.Quote(column)}, #N/A, ?, - and runs of * are read as nulls.");

    /// <summary>A column's type and format, where no contract says.</summary>
    public Field Infer(string name, ColumnEvidence evidence)
    {
        bool isDisputed = evidence.Common.HasFlag(TypeEvidence.Disputed), hasMarks = evidence.Common.HasFlag(TypeEvidence.NullMarks);
        bool isTied = isDisputed && evidence.Fits(Reading.Comma) && (evidence.Fits(Reading.Point) || evidence.Fits(Reading.Invariant));
        Reading[] fitting = [.. Enum.GetValues<Reading>().Where(evidence.Fits)];
        Reading? reading = fitting switch
        {
            [] => Reading.Invariant,
            [.., Reading.GivenFormat] => Reading.GivenFormat,
            _ when isTied && prefersComma.Value => Reading.Comma,
            [>= Reading.PlainDate, ..] => spellings.Settle(fitting, isDisputed, isDotted: !evidence.Common.HasFlag(TypeEvidence.Undotted)),
            _ => fitting[0],
        };
        Field field = TypeInference.Describe(name, reading is { } chosen ? evidence[chosen] : TypeEvidence.Text);
        if (reading is null)
        {
            job.Notice(NoticeCodes.KeptAsText, $"{source}: {Wording.Quote(name)} stays text, since its dates could be day-first or month-first. {DateAdvice}.");
        }

        if (spellings.HasDecimalComma == true && field.Type == ColumnType.Float64 && !evidence.Fits(Reading.Comma))
        {
            job.Notice(NoticeCodes.ValueFormat, $"{source}: {Wording.Quote(name)} is read with a decimal point, since it does not fit the culture that was given. Check that culture.");
        }

        if (!field.Type.Is(TypeFamilies.Ordered))
        {
            // Marks alone are text here, but nulls if other files of the table have numbers.
            return hasMarks && !field.HasNoValues ? new Field(name, ColumnType.String) : field with { HasNullMarks = hasMarks };
        }

        if (hasMarks)
        {
            NotifyOfMarks(job, source, name);
        }

        return Adopt(field with { HasNullMarks = hasMarks }, reading!.Value, isTied);
    }

    /// <summary>A contract's column, with the format that it is plainly written in.</summary>
    public Field Adopt(Field field, SpellingVote vote)
    {
        bool isTied = false;
        Reading reading = vote.Decide(() => (isTied = true) && prefersComma.Value) ?? throw new FrameException(
            ErrorCodes.AmbiguousFormat, $"{source}: the dates in {Wording.Quote(field.Name)} could be day-first or month-first.", $"{DateAdvice}; or give the column a format in its contract.");
        return Adopt(field, reading, isTied);
    }

    private Field Adopt(Field field, Reading reading, bool isTied)
    {
        // Between commas, 1.500 is just what it seems.
        if (reading != Reading.GivenFormat && spellings.HasDecimalComma is null && (reading != Reading.Invariant || (isTied && delimiter != ',')))
        {
            string doubt = isTied ? ", though its marks could mean the opposite. If they do, set Culture, or pass --culture" : "";
            job.Notice(NoticeCodes.ValueFormat, $"{source}: {Wording.Quote(field.Name)} is read {spellings[reading]?.Description ?? "with a decimal point"}{doubt}.");
        }

        return field with { Spelling = spellings[reading] };
    }
}
