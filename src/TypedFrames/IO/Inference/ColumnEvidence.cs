using System.Net;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>What a column's cells show of its type under each reading, where no contract says. A reading must hold for every cell.</summary>
internal struct ColumnEvidence
{
    private ByReading readings;

    /// <summary>What holds whatever the reading.</summary>
    public TypeEvidence Common { get; private set; }

    private readonly bool IsText
    {
        get
        {
            TypeEvidence all = TypeEvidence.Text;
            foreach (TypeEvidence reading in readings)
            {
                all &= reading;
            }

            return all == TypeEvidence.Text;
        }
    }

    public readonly TypeEvidence this[Reading reading] => readings[(int)reading] | Common;

    /// <summary>Whether every value so far fits the reading, and there is at least one.</summary>
    public readonly bool Fits(Reading reading) => TypeInference.TypeOf(this[reading]) != ColumnType.String && (reading != Reading.Comma || Common.HasFlag(TypeEvidence.NotAddress));

    public void Add(in ColumnEvidence other)
    {
        Common |= other.Common;
        for (int at = 0; at < Spellings.Count; at++)
        {
            readings[at] |= other.readings[at];
        }
    }

    /// <param name="cells">The cells.</param>
    /// <param name="spellings">The readings.</param>
    /// <param name="skipped">Rows that are damaged, or null by an option.</param>
    /// <param name="takesMarks">Whether a dash or the like may be a null.</param>
    [MethodImpl(Jit.Kernel)]
    public void Add(FieldCells cells, Spellings spellings, Bitmap? skipped, bool takesMarks)
    {
        for (Reading reading = Reading.Point; reading <= Reading.GivenFormat; reading++)
        {
            readings[(int)reading] |= spellings[reading] is null ? TypeEvidence.Text : 0;
        }

        for (int row = 0; row < cells.Count && (IsOpen(Reading.Invariant) || !IsText); row++)
        {
            ReadOnlySpan<byte> text = cells.Bare(row);
            if (!text.IsEmpty && skipped?[row] != true)
            {
                Common |= TypeEvidence.Filled | (NullWords.Contains(text) ? TypeEvidence.Respelt : takesMarks && NullWords.IsMark(text) ? TypeEvidence.Respelt | TypeEvidence.NullMarks : Add(text, spellings));
            }
        }
    }

    private readonly bool IsOpen(Reading reading) => (readings[(int)reading] & TypeEvidence.Text) != TypeEvidence.Text;

    // A value in invariant spelling, as nearly all are, shows the same to most readings without being respelt.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TypeEvidence Add(ReadOnlySpan<byte> text, Spellings spellings)
    {
        const TypeEvidence NotNumber = TypeEvidence.NotInteger | TypeEvidence.NotFloat;
        TypeEvidence plain = TypeInference.Of(text);
        readings[(int)Reading.Invariant] |= plain;
        Try(Reading.GivenFormat, text, spellings);
        if ((plain & TypeEvidence.Text) == TypeEvidence.Text)
        {
            return AddRespelt(text, spellings);
        }

        bool isNumber = (plain & NotNumber) != NotNumber, hasPoint = isNumber && plain.HasFlag(TypeEvidence.NotInteger) && IsOpen(Reading.Comma);
        readings[(int)Reading.Point] |= isNumber ? plain : TypeEvidence.Text;
        readings[(int)Reading.Comma] |= !isNumber ? TypeEvidence.Text : hasPoint ? 0 : plain;
        readings[(int)Reading.PlainDate] |= isNumber || !plain.HasFlag(TypeEvidence.NotBool) ? TypeEvidence.Text : plain;
        readings[(int)Reading.DayFirst] = readings[(int)Reading.MonthFirst] = TypeEvidence.Text;
        return TypeEvidence.NotAddress | (hasPoint && Try(Reading.Comma, text, spellings) && text.Contains((byte)'.') ? TypeEvidence.Disputed : 0);
    }

    private TypeEvidence AddRespelt(ReadOnlySpan<byte> text, Spellings spellings)
    {
        int numbers = (Try(Reading.Point, text, spellings) ? 1 : 0) + (Try(Reading.Comma, text, spellings) ? 1 : 0), dates = 0;
        foreach (Reading order in Spellings.OfDates)
        {
            dates += Try(order, text, spellings) ? 1 : 0;
        }

        bool isDisputed = !Common.HasFlag(TypeEvidence.Disputed) && ((numbers > 1 && spellings.Disagree(Reading.Point, Reading.Comma, text)) || (dates > 1 && spellings.DisputesDate(text)));
        bool isAddress = !Common.HasFlag(TypeEvidence.NotAddress) && text.Count((byte)'.') == 3 && IPAddress.IsValidUtf8(text);
        return (isAddress ? 0 : TypeEvidence.NotAddress) | (isDisputed ? TypeEvidence.Disputed : 0) | (dates > 0 && !Spellings.IsDotted(text) ? TypeEvidence.Undotted : 0);
    }

    /// <summary>Returns whether the reading still holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Try(Reading reading, ReadOnlySpan<byte> text, Spellings spellings) => IsOpen(reading) && Respell(reading, text, spellings[reading]!);

    private bool Respell(Reading reading, ReadOnlySpan<byte> text, Spelling spelling)
    {
        const TypeEvidence NotTemporal = TypeEvidence.NotDate | TypeEvidence.NotDateTime | TypeEvidence.NotTimestamp | TypeEvidence.NotTime;
        Span<byte> invariant = stackalloc byte[2 * Spelling.LongestText + TextView.Slack];
        readings[(int)reading] |= spelling.Respell(text, invariant) is > 0 and var length
            ? TypeInference.Of(invariant[..length]) | TypeEvidence.Respelt | TypeEvidence.NotBool | (spelling is NumberSpelling ? NotTemporal : 0)
            : TypeEvidence.Text;
        return IsOpen(reading);
    }

    [InlineArray(Spellings.Count)]
    private struct ByReading
    {
        private TypeEvidence first;
    }
}
