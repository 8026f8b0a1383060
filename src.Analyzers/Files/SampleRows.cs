using System.Text;

namespace TypedFrames.Analyzers.Files;

/// <summary>The first rows of plain delimited text. Anything less plain is left to the real reader.</summary>
internal static class SampleRows
{
    private const int MostRows = 1000;

    /// <summary>Ends early at a quote that is out of place, since options may give that other meanings. An empty row has no fields.</summary>
    public static IEnumerable<(int Line, string[] Fields)> Split(string text, char delimiter)
    {
        List<string> fields = [];
        var field = new StringBuilder();
        bool isQuoted = false, wasQuoted = false;
        for (int at = text.StartsWith("\uFEFF", StringComparison.Ordinal) ? 1 : 0, line = 1, first = 1, rows = 0; at <= text.Length && rows < MostRows; at++)
        {
            (char letter, char next) = (at < text.Length ? text[at] : '\n', at + 1 < text.Length ? text[at + 1] : '\n');
            bool endsLine = letter == '\n' || (letter == '\r' && (next != '\n' || at + 1 == text.Length));
            line += endsLine ? 1 : 0;
            if (letter == '"' && (isQuoted || field.Length == 0))
            {
                bool isDoubled = isQuoted && next == '"';
                field.Append(isDoubled ? text[at++].ToString() : "");
                (isQuoted, wasQuoted) = (!isQuoted || isDoubled, true);
            }
            else if (isQuoted || !(endsLine || letter == delimiter || letter == '\r'))
            {
                if (wasQuoted && !isQuoted)
                {
                    yield break;
                }

                field.Append(letter);
            }
            else if (endsLine || letter == delimiter)
            {
                fields.Add(field.ToString().Trim());
                (field.Length, wasQuoted) = (0, false);
                if (endsLine)
                {
                    rows++;
                    yield return (first, fields.Exists(value => value.Length > 0) ? [.. fields] : []);
                }

                (first, fields) = endsLine ? (line, []) : (first, fields);
            }
        }
    }
}
