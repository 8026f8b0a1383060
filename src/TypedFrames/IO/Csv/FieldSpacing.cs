namespace TypedFrames.IO;

/// <summary>Which spaces at the start of a field are how the file was laid out, and no part of a value.</summary>
internal enum SpacedFields
{
    None,
    Quoted,
    All,
}

/// <summary>Handles files that are written as <c>a, "b, c"</c>.</summary>
internal static class FieldSpacing
{
    /// <summary>Spaces before plain fields count only if the header and every row have them all, since otherwise they may be damage.</summary>
    public static SpacedFields Of(List<HeadRow> rows, byte quote, bool keepsText) =>
        !keepsText && rows.FindAll(row => row.Fields.Length > 1) is { Count: > 1 } split && split.TrueForAll(row => row.IsSpaced) ? SpacedFields.All
        : !rows.Exists(row => row.AreQuoted.AsSpan(1).Contains(true)) && rows.Count(row => HasStrandedQuotes(row, (char)quote)) * 2 >= rows.Count ? SpacedFields.Quoted
        : SpacedFields.None;

    public static ByteFilter Trim(SpacedFields fields, byte delimiter, byte quote)
    {
        (bool isQuoted, bool atStart, bool wasClosed, int spaces) = (false, true, false, 0);
        return (bytes, output) =>
        {
            Span<byte> target = output.GetSpan(bytes.Length + spaces);
            int length = 0;
            foreach (byte value in bytes)
            {
                if (atStart && value == ' ')
                {
                    spaces++;
                    continue;
                }

                int kept = value == quote || fields == SpacedFields.All ? 0 : spaces;
                target.Slice(length, kept).Fill((byte)' ');
                length += kept;
                target[length++] = value;
                bool flips = value == quote && (isQuoted || atStart || wasClosed);
                (wasClosed, isQuoted, spaces) = (flips && isQuoted, isQuoted ^ flips, 0);
                atStart = !isQuoted && (value == delimiter || value is (byte)'\r' or (byte)'\n');
            }

            output.Advance(length);
        };
    }

    private static bool HasStrandedQuotes(HeadRow row, char quote) => row.Fields.Skip(1).Any(text => text.StartsWith(quote)) && row.Fields.Skip(1).Any(text => text.EndsWith(quote));
}
