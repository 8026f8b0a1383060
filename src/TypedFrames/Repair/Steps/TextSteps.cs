using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Repair.Detection;
using TypedFrames.Repair.Mending;

namespace TypedFrames.Repair;

/// <summary>The steps that rewrite each value of text by itself. A column that is not text has nothing for them to do.</summary>
internal static class TextSteps
{
    public static StepKind[] Kinds { get; } =
    [
        new("trim", "stray whitespace or invisible characters", ["columns"], settings => Rewriting(settings, StrayCharacters.Strip, (text, allocator) => Unusual(text, allocator, orPadded: true))),
        new("mendEncoding", "UTF-8 that was read in another encoding", ["columns"], settings => Rewriting(settings, Garbling.Mend, (text, allocator) => Unusual(text, allocator, orPadded: false))),
        new("case", "in another case", ["columns", "to"], settings => Rewriting(settings, Casing(settings.NeedChoice<TextCase>("to")))),
        new("unicodeForm", "in another Unicode form", ["columns", "to"], settings =>
        {
            NormalizationForm form = settings.Choice<NormalizationForm>("to") ?? NormalizationForm.FormC;

            // The framework refuses text that holds U+FFFE.
            return Rewriting(settings, text => string.Join('\uFFFE', text.Split('\uFFFE').Select(part => part.Normalize(form))), (text, allocator) => Unusual(text, allocator, orPadded: false));
        }),
        new("unit", "a number with a unit", ["columns", "to", "decimalMark"], Units),
        new("dates", "a date in another format", ["columns", "type", "dayFirst", "marks"], settings =>
        {
            var convention = new DateConvention(settings.NeedChoice<DateKind>("type"), settings.Text("dayFirst") is null ? null : settings.Flag("dayFirst")) { Layouts = settings.Text("marks") ?? DateConvention.AllLayouts };
            return Rewriting(settings, text => convention.ToIso(text) ?? text);
        }),
    ];

    public static StepWork Rewriting(StepSettings settings, Func<string, string?> change, Func<TextChunk, Allocator, Bitmap>? suspects = null)
    {
        string[]? names = settings.Words("columns");
        return new(table => Array.ForEach(
            Array.FindAll(table.Choose(names), column => column.Type == ColumnType.String), column => table.Change(ColumnEdits.Respelt(table, column, change, suspects))));
    }

    /// <summary>It runs in time linear in the text.</summary>
    public static Regex PatternOf(StepSettings settings, string pattern)
    {
        try
        {
            return new Regex(pattern, RegexOptions.NonBacktracking | RegexOptions.CultureInvariant);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw settings.Step.Error($"the pattern cannot be used: {error.Message.TrimEnd('.')}", "Write a .NET pattern with no lookarounds or backreferences.", cause: error);
        }
    }

    private static StepWork Units(StepSettings settings)
    {
        (string[]? names, string unit) = (settings.Words("columns"), settings.NeedText("to"));
        if (unit != "" && !Unit.All.Any(known => known.Name == unit) && !Quantities.TryConvert($"1 {unit}", unit, out _))
        {
            throw settings.Step.Error($"{Wording.Quote(unit)} is no known unit", "Give a symbol such as kg, m, s, % or $.");
        }

        FrameException InDoubt(ColumnData column) => settings.Step.Error(
            $"column {Wording.Quote(column.Name)} has a number such as 1,250 that reads both ways, and its decimal mark is in doubt",
            "Give the step the 'decimalMark' that the column is written with, and mend any value that has the other.",
            ErrorCodes.AmbiguousFormat);
        if (TypeSteps.DecimalMarkOf(settings) is not { } mark)
        {
            char MarkOf(Workpiece table, ColumnData column) => UnitDetector.MarkOf(CodedColumn.Of(column), table.DecimalMark) ?? throw InDoubt(column);
            return StepWork.Fitting(table => Array.FindAll(table.Choose(names), column => names is not null || column.Type == ColumnType.String)
                .GroupBy(column => column.Type == ColumnType.String ? MarkOf(table, column) : table.DecimalMark.Value ?? '.', column => column.Name)
                .Select(alike => new RepairStep("unit", alike, [("to", unit), ("decimalMark", $"{alike.Key}")])));
        }

        // Either alone is harmless. Together they show a file that is written with the other mark.
        HashSet<string> showOther = [], readBothWays = [];
        void Respell(Workpiece table, ColumnData column)
        {
            (bool showsOther, bool readsBothWays) = (showOther.Contains(column.Name), readBothWays.Contains(column.Name));
            ColumnEdit edit = ColumnEdits.Respelt(table, column, text =>
            {
                if (Quantities.Read(DecimalMarks.WithPoint(text, ',')) is not null)
                {
                    ReadOnlySpan<char> digits = DecimalMarks.DigitsOf(text);
                    if (DecimalMarks.ReadsBothWays(digits))
                    {
                        readsBothWays = true;
                    }
                    else if (DecimalMarks.ShownBy(digits) is { } shown && shown != mark)
                    {
                        showsOther = true;
                    }
                }

                return Quantities.Respell(text, unit, mark) ?? text;
            });
            showOther.UnionWith(showsOther ? [column.Name] : []);
            readBothWays.UnionWith(readsBothWays ? [column.Name] : []);
            table.Change(showsOther && readsBothWays ? throw InDoubt(column) : edit);
        }

        return new(table => Array.ForEach(Array.FindAll(table.Choose(names), column => column.Type == ColumnType.String), column => Respell(table, column)));
    }

    private static Func<string, string> Casing(TextCase to) => to switch
    {
        TextCase.Lower => text => text.ToLowerInvariant(),
        TextCase.Upper => text => text.ToUpperInvariant(),
        _ => text => CultureInfo.InvariantCulture.TextInfo.ToTitleCase(text.ToLowerInvariant()),
    };

    /// <summary>The rows that have anything but printable ASCII.</summary>
    [MethodImpl(Jit.Kernel)]
    private static Bitmap Unusual(TextChunk text, Allocator allocator, bool orPadded)
    {
        Bitmap rows = Bitmap.Filled(text.Length, false, allocator);
        Span<ulong> words = rows.Words;
        TextView view = text.View;
        bool isPlain = !view.Whole.ContainsAnyExceptInRange((byte)' ', (byte)'~');
        orPadded = orPadded && view.Whole.Contains((byte)' ');
        for (int row = 0; row < view.Count && (orPadded || !isPlain); row++)
        {
            ReadOnlySpan<byte> value = view[row];
            bool isUnusual = (orPadded && value is [(byte)' ', ..] or [.., (byte)' ']) || (!isPlain && value.ContainsAnyExceptInRange((byte)' ', (byte)'~'));
            words[row >> 6] |= (isUnusual ? 1UL : 0) << row;
        }

        return rows;
    }
}
