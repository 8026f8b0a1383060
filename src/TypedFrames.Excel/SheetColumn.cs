using System.Globalization;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Excel;

/// <summary>Makes the cells of one column. A value that a cell would change is written as text instead, and counted.</summary>
internal sealed partial class SheetColumn(Field field, Func<string, StyleId> styleOf)
{
    private const int MostDigits = 15;
    private const int LongestText = 32_767;

    // Excel counts days from here, if only from March 1900 on: it takes 1900 for a leap year.
    private static readonly long DayZero = new DateTime(1899, 12, 30).Ticks - Epoch.Ticks;
    private static readonly long FirstSoundDay = new DateTime(1900, 3, 1).Ticks - Epoch.Ticks;
    private static readonly long LongestSpan = Epoch.LastTick - DayZero;

    private readonly StyleId? inSeconds = FormatOf(field.Type.Kind) is { } format ? styleOf(format) : null;
    private readonly StyleId? inMilliseconds = FormatOf(field.Type.Kind) is [.., 's'] format ? styleOf(format + ".000") : null;
    private readonly StyleId emptyText = styleOf(CellSpelling.EmptyTextFormat);
    private long writtenAsText;

    /// <summary>What the column holds that a cell cannot.</summary>
    private string Unheld => @field.Type.Kind switch
    {
        TypeKind.Float32 or TypeKind.Float64 => "NaN or infinity",
        TypeKind.Date => "dates before March 1900",
        TypeKind.DateTime => "dates before March 1900, or times finer than a millisecond",
        TypeKind.Time => "times finer than a millisecond",
        TypeKind.Duration => "durations that are negative, of thousands of years or finer than a millisecond",
        TypeKind.Timestamp => "times with a zone",
        TypeKind.Binary => "bytes",
        TypeKind.List or TypeKind.Struct => "lists or structs",
        _ => $"numbers of more than {MostDigits} digits",
    };

    public Cell Header => Text(@field.Name, row: null);

    public Cell CellOf(Chunk chunk, int row, long rowInTable)
    {
        if (chunk.IsNull(row))
        {
            return default;
        }

        Cell? held = field.Type.Kind switch
        {
            TypeKind.Bool => new Cell(((BoolChunk)chunk).Values[row]),
            TypeKind.Date => Moment(((FixedChunk)chunk).As<int>()[row] * TimeSpan.TicksPerDay),
            TypeKind.DateTime => Moment(((FixedChunk)chunk).As<long>()[row]),
            TypeKind.Time or TypeKind.Duration => Days(((FixedChunk)chunk).As<long>()[row]),
            TypeKind.Float64 => Finite(((FixedChunk)chunk).As<double>()[row]),

            // By way of its digits, 0.1f is 0.1 and not 0.10000000149.
            TypeKind.Float32 => float.IsFinite(((FixedChunk)chunk).As<float>()[row]) ? Finite(double.Parse(chunk.TextAt(row)!, CultureInfo.InvariantCulture)) : null,
            _ => field.Type.Is(TypeFamilies.Number) ? Exact(chunk.TextAt(row)!) : null,
        };
        writtenAsText += held is null && field.Type.Kind is not (TypeKind.String or TypeKind.Enum or TypeKind.Guid) ? 1 : 0;
        return held ?? Text(chunk.TextAt(row)!, rowInTable);
    }

    public void Notify(Job job)
    {
        if (writtenAsText > 0)
        {
            job.Notice(NoticeCodes.KeptAsText, $"xlsx cannot hold {Unheld}, so {Wording.Count(writtenAsText, "value")} of {Wording.Quote(field.Name)} went in as text. A contract reads such text back exactly.");
        }
    }

    private static string? FormatOf(TypeKind kind) => kind switch
    {
        TypeKind.Date => "yyyy-mm-dd",
        TypeKind.DateTime => "yyyy-mm-dd hh:mm:ss",
        TypeKind.Time => "hh:mm:ss",
        TypeKind.Duration => "[h]:mm:ss",
        _ => null,
    };

    private static Cell? Finite(double number) => double.IsFinite(number) ? new Cell(number) : null;

    private static Cell? Exact(string number)
    {
        ReadOnlySpan<char> digits = (number.Contains('.') ? number.AsSpan().TrimEnd('0') : number).TrimStart("-0.");
        return digits.Length - digits.Count('.') <= MostDigits ? new Cell(double.Parse(number, CultureInfo.InvariantCulture)) : null;
    }

    // What XML would lose or refuse, and the start of anything that would be taken for an escape.
    [GeneratedRegex(@"[\x00-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4})")]
    private static partial Regex Unwritable();

    private Cell? Moment(long ticks) => ticks >= FirstSoundDay ? Days(ticks - DayZero) : null;

    private Cell? Days(long ticks) => ticks >= 0 && ticks <= LongestSpan && ticks % TimeSpan.TicksPerMillisecond == 0
        ? new Cell((double)(ticks / TimeSpan.TicksPerMillisecond) / TimeSpan.MillisecondsPerDay, ticks % TimeSpan.TicksPerSecond == 0 ? inSeconds : inMilliseconds)
        : null;

    private Cell Text(string text, long? row) => text.Length <= LongestText
        ? new Cell(Unwritable().Replace(text, static found => $"_x{(int)found.ValueSpan[0]:X4}_"), text.Length == 0 ? emptyText : null)
        : throw new FrameException(
            ErrorCodes.Limit,
            $"Column {Wording.Quote(field.Name)} has {Wording.Count(text.Length, "character")} in {(row is null ? "its name" : $"row {row}")}, and a cell of xlsx holds {Wording.Number(LongestText)}.",
            "Shorten the text, or write CSV or Parquet.");
}
