using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;
using TypedFrames.Repair.Detection;
using TypedFrames.Repair.Mending;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Repair;

/// <summary>Finds the type that a column of text really has: that of all its values, or at the full level that of over 80%.</summary>
internal static partial class TypeGuess
{
    private const int FirstLook = 200;
    private const int FewestAnswers = 5;

    private static readonly (ColumnType Type, TypeEvidence Against)[] Types =
        [(ColumnType.Bool, TypeEvidence.NotBool), (ColumnType.Float64, TypeEvidence.NotFloat), (ColumnType.Int64, TypeEvidence.NotInteger), (ColumnType.Time, TypeEvidence.NotTime)];

    public static RepairStep[] StepsFor(CodedColumn column, RepairLevel level, Lazy<char?> decimalMark)
    {
        CountedValue[] values = [.. column.Present];
        bool Suffices(long fitting) => level == RepairLevel.Safe ? fitting == column.PresentCount : fitting * 5 > column.PresentCount * 4L;

        // The commonest values of most text show at once that it is nothing else.
        if (values.Length == 0 || (values.Length > FirstLook && values.OrderByDescending(value => value.Count).Take(FirstLook).Count(value => CellLooks.Of(value.Text) == CellLook.Text && WrittenDate.Read(value.Text) is null) > FirstLook * 0.9))
        {
            return [];
        }

        if (Best(column.Name, values, decimalMark) is var (field, count) && Suffices(count))
        {
            return count < column.PresentCount && WouldLoseMeaning(column, field) ? [] : [TypeSteps.Cast(field, nullsInvalid: count < column.PresentCount, count < column.PresentCount ? $"text in a column that is {Wording.Percent((double)count / column.PresentCount)} {field.Type}" : $"{field.Type} stored as text")];
        }

        return DateSteps(column, values, level) is ([var respell], var type, var dates) && Suffices(dates)
            ? [respell, TypeSteps.Cast(new Field(column.Name, type), nullsInvalid: dates < column.PresentCount, dates < column.PresentCount ? "not a date, in a column of dates" : "dates stored as text")]
            : [];
    }

    /// <summary>The step that writes a column's dates in ISO form, if it holds dates; their type; and how many there are.</summary>
    public static (RepairStep[] Steps, ColumnType Type, long Count) DateSteps(CodedColumn column, CountedValue[] values, RepairLevel level)
    {
        // One layout with a full year leaves nothing to judge, where 1.2.10 may be a version.
        if (MixedDates.Learn(values.Select(value => (value.Text, value.Count))) is not { } convention
            || (level == RepairLevel.Safe && !(Array.TrueForAll(values, value => FullYear().IsMatch(value.Text)) && values.DistinctBy(value => Runs().Replace(value.Text, "")).Count() == 1)))
        {
            return ([], ColumnType.String, 0);
        }

        // A date that reads both ways is still a date, and must not be lost to a cast.
        CountedValue[] unread = Array.FindAll(values, value => convention.ToIso(value.Text) is null);
        var step = new RepairStep("dates", new JsonObject
        {
            ["columns"] = StepSettings.List([column.Name]),
            ["type"] = StepSettings.Word(convention.Kind),
            ["dayFirst"] = convention.DayFirst,
            ["marks"] = convention.DayFirst is null ? null : convention.Layouts,
        });
        return (
            [step],
            convention.Kind switch { DateKind.Date => ColumnType.Date, DateKind.DateTime => ColumnType.DateTime, _ => ColumnType.Timestamp },
            Array.Exists(unread, value => WrittenDate.Read(value.Text) is not null) ? 0 : column.PresentCount - unread.Sum(value => (long)value.Count));
    }

    /// <summary>The way to read numbers that the most values fit, unless another fits as many and gives other numbers. The table's decimal mark settles that.</summary>
    public static (Field Field, long Count)? Best(string name, CountedValue[] values, Lazy<char?> decimalMark, ColumnType? wanted = null)
    {
        var readings = (
            from spelling in (Spelling?[])[null, NumberSpelling.Point, NumberSpelling.Comma]
            let texts = Array.ConvertAll(values, value => Respell(value.Text, spelling))
            let evidence = Array.ConvertAll(texts, EvidenceOf)

            // Beside 007, or a number too long to hold, the others are codes too.
            where wanted is not null || !texts.Where((text, at) => evidence[at] == TypeEvidence.Text && Digits.Parse(Encoding.UTF8.GetBytes(text)) is not null).Any()
            from type in Types
            where (spelling is null || type.Type.Is(TypeFamilies.Number)) && evidence.Any(one => !one.HasFlag(type.Against) && one.HasFlag(TypeEvidence.HasValue))
            select (Field: new Field(name, wanted ?? type.Type) { Spelling = spelling }, IsWhole: type.Type == ColumnType.Int64, Texts: texts, Count: values.Where((_, at) => !evidence[at].HasFlag(type.Against)).Sum(value => (long)value.Count)))
            .ToArray();

        // One stray comma must not make thousands of all the points.
        bool readsBothWays = values.Any(value => DecimalMarks.ReadsBothWays(DecimalMarks.DigitsOf(value.Text)));
        if (readsBothWays && values.Sum(value => (long)value.Count) >= DecimalMarks.FewValues
            && values.Where(value => DecimalMarks.ShownBy(DecimalMarks.DigitsOf(value.Text)) == ',').Sum(value => (long)value.Count) == 1 && decimalMark.Value != ',')
        {
            readings = Array.FindAll(readings, reading => reading.Field.Spelling != NumberSpelling.Comma);
        }

        var best = readings.Where(reading => reading.Count == readings.Max(other => other.Count)).OrderBy(reading => reading.Field.Spelling is not null).ThenBy(reading => !reading.IsWhole).ToArray();

        // The comma goes into the step even where no value needs it, since one in a later file may.
        if (best.Any(reading => reading.Field.Spelling == NumberSpelling.Comma) && best[0].Field.Type.Is(TypeFamilies.Number) && decimalMark.Value == ',')
        {
            best = Array.FindAll(best, reading => reading.Field.Spelling == NumberSpelling.Comma);
        }
        else if (readsBothWays && best.Any(reading => reading.Field.Spelling == NumberSpelling.Point) && decimalMark.Value == '.')
        {
            best = Array.FindAll(best, reading => reading.Field.Spelling != NumberSpelling.Comma);
        }

        // Addresses such as 10.200.100.255 are no thousands.
        return best is [var first, ..] && (first.Field.Spelling is null || (best.All(other => other.Texts.SequenceEqual(first.Texts)) && !values.All(value => value.Text.Count('.') == 3)))
            ? (first.Field, first.Count)
            : null;
    }

    public static bool AreNumbers(string name, CountedValue[] values, Lazy<char?> decimalMark) =>
        Best(name, values, decimalMark) is var (field, count) && field.Type.Is(TypeFamilies.Number) && count == values.Sum(value => (long)value.Count);

    /// <summary>Whether some value that does not convert is no slip: a bound such as 5+, a code with letters, or a third answer.</summary>
    private static bool WouldLoseMeaning(CodedColumn column, Field field)
    {
        TypeEvidence against = Array.Find(Types, type => type.Type == field.Type).Against;
        bool holdsCodes = field.Type == ColumnType.Int64 && Measures.HasLabelName(column.Name);
        return column.Present.Where(value => EvidenceOf(Respell(value.Text, field.Spelling)).HasFlag(against)).Any(value => field.Type == ColumnType.Bool
            ? value.Count >= FewestAnswers && value.Count * 20L >= column.PresentCount && !NullWordDetector.CouldBeNull(value.Text)
            : field.Type.Is(TypeFamilies.Number) && (Amount().IsMatch(value.Text) || (holdsCodes && value.Text.Any(char.IsAsciiDigit))));
    }

    private static string Respell(string text, Spelling? spelling)
    {
        Span<byte> invariant = stackalloc byte[2 * Spelling.LongestText];
        return spelling is null ? text : spelling.Respell(Encoding.UTF8.GetBytes(text), invariant) is > 0 and var length ? Encoding.UTF8.GetString(invariant[..length]) : "";
    }

    private static TypeEvidence EvidenceOf(string text)
    {
        Span<byte> padded = stackalloc byte[Spelling.LongestText + TextView.Slack];
        return text.Length > 0 && Encoding.UTF8.TryGetBytes(text, padded[..Spelling.LongestText], out int length) && TypeInference.Of(padded[..length]) is var evidence && (evidence & TypeEvidence.Text) != TypeEvidence.Text
            ? evidence
            : TypeEvidence.Text;
    }

    [GeneratedRegex(@"^(?:[<>≤≥~]=? ?-?[0-9][0-9.,]*|\([0-9][0-9.,]*\)|[0-9][0-9.,]*(?:[-+kKM]| ?[-–] ?[0-9][0-9.,]*)|-?[0-9]+[.,][0-9]+)$")]
    private static partial Regex Amount();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex FullYear();

    [GeneratedRegex(@"[\p{L}0-9]+")]
    private static partial Regex Runs();
}
