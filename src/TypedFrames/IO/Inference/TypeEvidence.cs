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
    NotTime = 1024,
    Text = NotBool | NotInteger | NotFloat | NotDate | NotDateTime | NotTimestamp | NotTime,

    /// <summary>Some cell is not empty, if only with a word for null.</summary>
    Filled = 64,

    /// <summary>Some cell is a value, and not just a word such as NaN or NO that could as well be text.</summary>
    HasValue = 128,
    FineTimes = 256,

    /// <summary>Some cell may not be spelt as its value would be written.</summary>
    Respelt = 512,

    /// <summary>Some cell is a dash or the like, which among numbers or dates is a null.</summary>
    NullMarks = 2048,

    /// <summary>Some number would be another if its marks were swapped, or some date if its parts ran in another order.</summary>
    Disputed = 4096,

    /// <summary>Some date has no dots. Those that have are day first wherever they are used.</summary>
    Undotted = 8192,

    /// <summary>Some number is not four bytes between dots. If all are, they are addresses, and no thousands.</summary>
    NotAddress = 16384,
}

internal static class TypeInference
{
    // No float needs more digits than this to be written exactly.
    private const int FloatDigits = 17;

    /// <summary>The narrowest type that the evidence leaves, which is text if it leaves none.</summary>
    public static ColumnType TypeOf(TypeEvidence evidence) => !evidence.HasFlag(TypeEvidence.HasValue) ? ColumnType.String
        : !evidence.HasFlag(TypeEvidence.NotBool) ? ColumnType.Bool
        : !evidence.HasFlag(TypeEvidence.NotInteger) ? ColumnType.Int64
        : !evidence.HasFlag(TypeEvidence.NotFloat) ? ColumnType.Float64
        : !evidence.HasFlag(TypeEvidence.NotDate) ? ColumnType.Date
        : !evidence.HasFlag(TypeEvidence.NotDateTime) ? ColumnType.DateTime
        : !evidence.HasFlag(TypeEvidence.NotTimestamp) ? ColumnType.Timestamp
        : !evidence.HasFlag(TypeEvidence.NotTime) ? ColumnType.Time
        : ColumnType.String;

    public static Field Describe(string name, TypeEvidence evidence) => TypeOf(evidence) is var type && type == ColumnType.String
        ? new Field(name, type) { HasNoValues = (evidence & TypeEvidence.Text) == 0 }
        : new Field(name, type) { HasFineTimes = evidence.HasFlag(TypeEvidence.FineTimes), LostSpelling = evidence.HasFlag(TypeEvidence.Respelt) };

    /// <summary>What one value in invariant or ISO spelling shows. It is not empty, and has slack after it.</summary>
    public static TypeEvidence Of(ReadOnlySpan<byte> text)
    {
        if (text.Length >= DateSyntax.Length && text[4] == '-' && text[7] == '-')
        {
            return OfTime(text);
        }

        if (text is [_, _, (byte)':', _, _, (byte)':', ..])
        {
            return new ClockSyntax(isDuration: false).TryParse(text, out _) ? Only(TypeEvidence.NotTime) | TypeEvidence.Respelt : TypeEvidence.Text;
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

        if (isFloat && unsigned.Length > FloatDigits + 1 && unsigned.IndexOf((byte)'.') >= FloatDigits - 1 && unsigned[^1] != '0')
        {
            // So large an amount would lose its cents, or its units.
            return TypeEvidence.Text;
        }

        return TypeEvidence.Respelt | (isFloat ? Only(TypeEvidence.NotFloat) & ~(double.IsFinite(number) ? 0 : TypeEvidence.HasValue)
            : new BoolSyntax().TryParse(text, out _) ? Only(TypeEvidence.NotBool) & ~(text.SequenceEqual("NO"u8) ? TypeEvidence.HasValue : 0)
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
