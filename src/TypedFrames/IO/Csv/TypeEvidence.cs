using System.Runtime.InteropServices;
using TypedFrames.Data;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>What a column's cells show about its type. Evidence only ever adds up, so blocks can be looked at in any order.</summary>
[Flags]
internal enum TypeEvidence
{
    None = 0,
    NotBool = 1,
    NotInteger = 2,
    NotFloat = 4,
    NotDate = 8,
    NotDateTime = 16,
    NotTimestamp = 32,
    Text = NotBool | NotInteger | NotFloat | NotDate | NotDateTime | NotTimestamp,

    /// <summary>Some cell is not empty, if only with a word for null.</summary>
    Filled = 64,

    /// <summary>Some cell is a value, and not just a word such as NaN that could as well be text.</summary>
    HasValue = 128,
    FineTimes = 256,

    /// <summary>Some cell may not be spelt as its value would be written.</summary>
    Respelt = 512,
}

internal static class TypeInference
{
    public static TypeEvidence Gather(FieldCells cells, TypeEvidence evidence, Func<int, bool>? skips)
    {
        for (int row = 0; row < cells.Count && !evidence.HasFlag(TypeEvidence.Text); row++)
        {
            ReadOnlySpan<byte> text = cells.Bare(row);
            if (!text.IsEmpty && skips?.Invoke(row) != true)
            {
                evidence |= TypeEvidence.Filled | (NullWords.Contains(text) ? TypeEvidence.Respelt : Of(text));
            }
        }

        return evidence;
    }

    public static Field Decide(string name, TypeEvidence evidence)
    {
        ColumnType type = !evidence.HasFlag(TypeEvidence.HasValue) ? ColumnType.String
            : !evidence.HasFlag(TypeEvidence.NotBool) ? ColumnType.Bool
            : !evidence.HasFlag(TypeEvidence.NotInteger) ? ColumnType.Int64
            : !evidence.HasFlag(TypeEvidence.NotFloat) ? ColumnType.Float64
            : !evidence.HasFlag(TypeEvidence.NotDate) ? ColumnType.Date
            : !evidence.HasFlag(TypeEvidence.NotDateTime) ? ColumnType.DateTime
            : !evidence.HasFlag(TypeEvidence.NotTimestamp) ? ColumnType.Timestamp
            : ColumnType.String;
        return new Field(name, type) { HasFineTimes = evidence.HasFlag(TypeEvidence.FineTimes), LostSpelling = type != ColumnType.String && evidence.HasFlag(TypeEvidence.Respelt) };
    }

    private static TypeEvidence Of(ReadOnlySpan<byte> text)
    {
        if (text.Length >= DateSyntax.Length && text[4] == '-' && text[7] == '-')
        {
            return OfTime(text);
        }

        ReadOnlySpan<byte> unsigned = text[0] is (byte)'-' or (byte)'+' ? text[1..] : text;
        if (unsigned is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..] or [])
        {
            // A number would lose the leading zeros.
            return TypeEvidence.Text;
        }

        ref byte start = ref MemoryMarshal.GetReference(text);
        bool isFloat = new FloatSyntax<double>().TryParseQuickly(ref start, text.Length, out double number) || new FloatSyntax<double>().TryParse(text, out number);
        if (!unsigned.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            // A plus before a long run of digits is a phone number's.
            bool isInteger = text[0] == '+' ? unsigned.Length < 7 : unsigned.Length < 19 || new IntegerSyntax<long>().TryParse(text, out _);
            return isInteger ? Only(TypeEvidence.NotInteger | (isFloat ? TypeEvidence.NotFloat : 0)) | (text[0] == '+' ? TypeEvidence.Respelt : 0) : TypeEvidence.Text;
        }

        return TypeEvidence.Respelt | (isFloat ? Only(TypeEvidence.NotFloat) & ~(double.IsFinite(number) ? 0 : TypeEvidence.HasValue)
            : new BoolSyntax().TryParse(text, out _) ? Only(TypeEvidence.NotBool)
            : TypeEvidence.Text);
    }

    private static TypeEvidence OfTime(ReadOnlySpan<byte> text)
    {
        TypeEvidence evidence = new DateTimeSyntax(isInstant: false).TryParse(text, out long ticks)
            ? Only(TypeEvidence.NotDateTime | (text.Length == DateSyntax.Length ? TypeEvidence.NotDate : 0))
            : new DateTimeSyntax(isInstant: true).TryParse(text, out ticks) ? Only(TypeEvidence.NotTimestamp) : TypeEvidence.Text;
        return evidence | (ticks % TimeSpan.TicksPerMicrosecond == 0 ? 0 : TypeEvidence.FineTimes) | (text.Length == DateSyntax.Length ? 0 : TypeEvidence.Respelt);
    }

    /// <summary>A value that rules out every type but those whose flags are given.</summary>
    private static TypeEvidence Only(TypeEvidence spared) => TypeEvidence.Text & ~spared | TypeEvidence.HasValue;
}
