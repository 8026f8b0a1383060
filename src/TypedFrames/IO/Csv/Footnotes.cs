using System.Text;
using TypedFrames.Kernels;

namespace TypedFrames.IO;

/// <summary>Finds the notes that follow a table: after an empty row, a few lines of prose that end the file.</summary>
internal static class Footnotes
{
    private const int MostLines = 24;

    /// <summary>Where the earliest empty row among the last lines of some whole rows starts, if only notes follow it. Else the text's length.</summary>
    /// <param name="text">The rows.</param>
    /// <param name="layout">Their file.</param>
    /// <param name="mustHaveNote">False for text whose notes may be yet to come.</param>
    public static int Start(ReadOnlySpan<byte> text, CsvLayout layout, bool mustHaveNote)
    {
        int found = text.Length;
        bool isNoteNext = !mustHaveNote;
        for (int end = text.Length, lines = 0; end > 0 && lines < MostLines && layout.NamedCount > 1; lines++)
        {
            int stop = end - (text[..end].EndsWith(LineBreaks.Bytes) ? 2 : 1), start = text[..stop].LastIndexOfAny(LineBreaks.Bytes) + 1;
            ReadOnlySpan<byte> line = text[start..stop];
            if (!line.ContainsAnyExcept(layout.Delimiter, (byte)' ', layout.QuotesEveryField ? layout.Quote : (byte)' '))
            {
                found = isNoteNext && (start == 0 || FieldIndex.LastLineEnd(text[..start], layout.Delimiter, layout.Quote) == start - 1) ? start : found;
            }
            else if (Judge(line, layout) is { } isNote)
            {
                isNoteNext = isNote;
            }
            else
            {
                break;
            }

            end = start;
        }

        return found;
    }

    /// <summary>True for prose, false for what may only go on from prose, and null for a row of the table.</summary>
    private static bool? Judge(ReadOnlySpan<byte> line, CsvLayout layout)
    {
        ReadOnlySpan<byte> content = line.TrimEnd([layout.Delimiter, (byte)' ']);
        content = layout.QuotesEveryField && content.IndexOf([layout.Delimiter, layout.Quote, layout.Quote]) is > 0 and var padding && !content[padding..].ContainsAnyExcept(layout.Delimiter, layout.Quote) ? content[..padding] : content;
        bool isOneField = content is [var first, .. var inside, var last] && first == layout.Quote && last == first ? inside.IndexOf([first, layout.Delimiter]) < 0 : !content.Contains(layout.Delimiter);
        bool isShort = isOneField ? content.Length == line.Length : line.Count(layout.Delimiter) + 1 < layout.NamedCount;
        string text = Encoding.UTF8.GetString(content[..Math.Min(content.Length, 200)]).TrimStart('"');
        int spaces = text.Split((char)layout.Delimiter)[0].Count(' ');
        bool isProse = text.Any(char.IsLetter) && (text[0] is '*' or '#' or '(' || text.Contains(": ", StringComparison.Ordinal) || text.TrimEnd('"').EndsWith(':') || spaces >= (isShort && isOneField ? 0 : 2));
        return isOneField || (isShort && isProse) ? isProse : null;
    }
}
