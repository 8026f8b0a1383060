using Spectre.Console;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using Grid = TypedFrames.Reports.Grid;

namespace TypedFrames.Cli;

/// <summary>What is drawn with Spectre, which is loaded only when there is something to draw on a terminal.</summary>
internal static class Drawing
{
    private const int UsualWidth = 100;

    public static void Table(TextWriter output, Screen screen, Grid grid)
    {
        // Text, unlike a plain string, is never read as markup.
        static Spectre.Console.Text Cell(string text, Style style) => new(Wording.Printable(text), style);
        Table table = new Table().Border(TableBorder.Rounded).BorderColor(Color.Grey);
        foreach ((int at, string header) in grid.Headers.Index())
        {
            table.AddColumn(new TableColumn(Cell(header, screen.HasColour ? new Style(decoration: Decoration.Bold) : Style.Plain)) { Alignment = grid.IsNumeric(at) ? Justify.Right : Justify.Left, NoWrap = at == 0 });
        }

        Array.ForEach(grid.Rows, row => table.AddRow(row.Select(entry => Cell(entry.Text, entry.Tone switch
        {
            Tone.Passed => new Style(Color.Green),
            Tone.Warning => new Style(Color.Olive),
            Tone.Failed or Tone.Error => new Style(Color.Red),
            _ => Style.Plain,
        }))));
        ConsoleOn(output, screen).Write(table);
    }

    /// <summary>Shows a bar until it is told to stop, and then takes it away.</summary>
    public static void Progress(TextWriter error, Screen screen, Func<FrameProgress> latest, Task stop) => ConsoleOn(error, screen).Progress().AutoClear(true)
        .Columns(new ProgressBarColumn(), new TaskDescriptionColumn(), new ElapsedTimeColumn())
        .Start(context =>
        {
            ProgressTask bar = context.AddTask("Reading", maxValue: 1);
            do
            {
                FrameProgress now = latest();

                // A full bar counts as finished, though the command may read its input again.
                (bar.Description, bar.IsIndeterminate, bar.Value) = (Wording.Count(now.RowCount, "row"), now.Fraction is null, Math.Min(now.Fraction ?? 0, 0.99));
            }
            while (!stop.Wait(TimeSpan.FromMilliseconds(100)));
        });

    private static IAnsiConsole ConsoleOn(TextWriter writer, Screen screen)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = AnsiSupport.Yes,
            ColorSystem = screen.HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Interactive = InteractionSupport.Yes,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = screen.Width ?? (Console.WindowWidth is > 0 and var width ? width : UsualWidth);
        return console;
    }
}
