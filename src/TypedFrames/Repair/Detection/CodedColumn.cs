using TypedFrames.Data;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Repair.Detection;

/// <summary>One column's cells as they are written: each distinct value once, and for each row the number of its value.</summary>
internal sealed class CodedColumn
{
    private CodedColumn(Field field, string?[] values, int[] codes)
    {
        (Field, Values, Codes, Counts) = (field, values, codes, new int[values.Length]);
        foreach (int code in codes)
        {
            Counts[code]++;
        }

        NullCode = Array.IndexOf(values, null);
    }

    public Field Field { get; }

    public string Name => Field.Name;

    /// <summary>In order of first appearance, with null for null.</summary>
    public string?[] Values { get; }

    public int[] Counts { get; }

    public int[] Codes { get; }

    /// <summary>The code of null, or -1 if no cell is null.</summary>
    public int NullCode { get; }

    public int NullCount => NullCode < 0 ? 0 : Counts[NullCode];

    public int PresentCount => Codes.Length - NullCount;

    /// <summary>Only free text can be misspelt.</summary>
    public bool IsText => Field.Type.Kind == TypeKind.String;

    /// <summary>The distinct values that are not null.</summary>
    public IEnumerable<CountedValue> Present => Enumerable.Range(0, Values.Length).Where(code => code != NullCode).Select(code => new CountedValue(Values[code]!, Counts[code], code));

    public string? this[int row] => Values[Codes[row]];

    public static CodedColumn Of(ColumnData column)
    {
        if (column.Layout.RowCount == 0)
        {
            return new CodedColumn(column.Field, [], []);
        }

        Grouping groups = KeyMatching.Group(column.Layout, [column]);
        (Chunk[] cells, Chunk[] numbers) = (column.AllChunks(), groups.Numbers.AllChunks());
        int[] codes = new int[column.Layout.NumberedRows];
        List<string?> values = new(groups.Count);
        for (int chunk = 0; chunk < cells.Length; chunk++)
        {
            ReadOnlySpan<int> part = ((FixedChunk)numbers[chunk]).As<int>()[..cells[chunk].Length];
            part.CopyTo(codes.AsSpan((int)column.Layout.StartOf(chunk)));
            for (int row = 0; row < part.Length; row++)
            {
                if (part[row] == values.Count)
                {
                    values.Add(cells[chunk].TextAt(row));
                }
            }
        }

        return new CodedColumn(column.Field, [.. values], codes);
    }

    /// <summary>The column with other values: each row takes the choice that its pick numbers. Choices may repeat, or go unused.</summary>
    public CodedColumn With(IReadOnlyList<string?> choices, int[] picks)
    {
        Dictionary<string, int> known = [];
        List<string?> values = [];
        int[] codeOfChoice = new int[choices.Count], codes = new int[picks.Length];
        int nullCode = -1;
        Array.Fill(codeOfChoice, -1);
        for (int row = 0; row < picks.Length; row++)
        {
            ref int code = ref codeOfChoice[picks[row]];
            if (code < 0)
            {
                string? value = choices[picks[row]];
                code = value is null ? (nullCode = nullCode < 0 ? values.Count : nullCode) : known.TryAdd(value, values.Count) ? values.Count : known[value];
                if (code == values.Count)
                {
                    values.Add(value);
                }
            }

            codes[row] = code;
        }

        return new CodedColumn(Field, [.. values], codes);
    }
}

internal readonly record struct CountedValue(string Text, int Count, int Code);
