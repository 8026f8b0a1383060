namespace TypedFrames.Shared;

/// <summary>The values of an ordered kind that some bounds let through, with both ends included.</summary>
internal readonly record struct ValueRange(TypeKind Kind, Literal Low, Literal High, bool IsEmpty = false)
{
    public static ValueRange Whole(TypeKind kind)
    {
        (decimal low, decimal high) = kind switch
        {
            TypeKind.Int8 => (sbyte.MinValue, sbyte.MaxValue),
            TypeKind.Int16 => (short.MinValue, short.MaxValue),
            TypeKind.Int32 or TypeKind.Date => (int.MinValue, int.MaxValue),
            TypeKind.UInt8 => (0, byte.MaxValue),
            TypeKind.UInt16 => (0, ushort.MaxValue),
            TypeKind.UInt32 => (0, uint.MaxValue),
            TypeKind.UInt64 => (0, ulong.MaxValue),
            TypeKind.Decimal => (decimal.MinValue, decimal.MaxValue),
            _ => ((decimal)long.MinValue, (decimal)long.MaxValue),
        };
        return new ValueRange(kind, new Literal(low, double.NegativeInfinity), new Literal(high, double.PositiveInfinity));
    }

    public ValueRange Above(Literal bound, bool strictly)
    {
        if (Kind.Is(TypeFamilies.Float))
        {
            double low = Math.Max(Low.Real, strictly ? NextUp(bound.Real) : bound.Real);
            return this with { Low = new Literal(0, low), IsEmpty = IsEmpty || !(low <= High.Real) };
        }

        // A decimal has no next value, so its strict bounds are left for a comparison to enforce.
        decimal next = Kind == TypeKind.Decimal ? bound.Exact : strictly ? Math.Floor(Math.Min(bound.Exact, 1e28m)) + 1 : Math.Ceiling(bound.Exact);
        decimal least = Math.Max(Low.Exact, next);
        return this with { Low = new Literal(least, 0), IsEmpty = IsEmpty || least > High.Exact };
    }

    public ValueRange Below(Literal bound, bool strictly) => Mirrored().Above(Negated(bound), strictly).Mirrored();

    /// <summary>Whether the value is one that a column of this kind can hold, within the range.</summary>
    public bool Holds(Literal value) => !Above(value, strictly: false).Below(value, strictly: false).IsEmpty;

    private static Literal Negated(Literal value) => new(-value.Exact, -value.Real);

    private ValueRange Mirrored() => this with { Low = Negated(High), High = Negated(Low) };

    // Math.BitIncrement, which the compiler's own framework lacks. Nothing is above infinity, hence NaN.
    private double NextUp(double value)
    {
        if (double.IsPositiveInfinity(value))
        {
            return double.NaN;
        }

        int step = value > 0 ? 1 : -1;
        if (Kind == TypeKind.Float64)
        {
            return value == 0 ? double.Epsilon : BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) + step);
        }

        int bits = BitConverter.ToInt32(BitConverter.GetBytes((float)value), 0);
        return value == 0 ? float.Epsilon : BitConverter.ToSingle(BitConverter.GetBytes(bits + step), 0);
    }
}
