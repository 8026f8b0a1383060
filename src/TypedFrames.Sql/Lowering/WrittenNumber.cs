namespace TypedFrames.Databases;

/// <summary>A number in text, taken apart as <see cref="Text.Digits"/> does. Every part is null if the text is no number.</summary>
internal sealed class WrittenNumber
{
    private const string Shape = @"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?";

    private readonly Dialect dialect;
    private readonly Sql significand;

    public WrittenNumber(Dialect dialect, Sql text)
    {
        (this.dialect, text) = (dialect, Sql.Share(text));
        Text = Sql.Share(Sql.When(dialect.Matches(text, Shape), $"lower({text})"));
        Sql mantissa = Sql.Share($"split_part(trim(LEADING '+-' FROM {Text}), 'e', 1)"), exponent = Sql.Share($"split_part({Text}, 'e', 2)");
        Sql digits = Sql.Share($"trim(LEADING '0' FROM replace({mantissa}, '.', ''))");
        significand = Sql.Share($"trim(TRAILING '0' FROM {digits})");
        Count = Sql.Share($"length({significand})");
        Power = Sql.Share($"""
            CASE WHEN {Count} = 0 THEN 0 WHEN length(trim(LEADING '+-0' FROM {exponent})) > 8 THEN 100000000
            ELSE coalesce(CAST(nullif({exponent}, '') AS INTEGER), 0) + length({digits}) - {Count} - length(split_part({mantissa}, '.', 2)) END
            """);
    }

    public Sql Text { get; }

    /// <summary>How many significant digits it has.</summary>
    public Sql Count { get; }

    /// <summary>The power of ten by which those are multiplied. One that is too long to read is too large.</summary>
    public Sql Power { get; }

    /// <summary>The number with so many places, or null if it has more digits than that before its point.</summary>
    /// <param name="scale">The places.</param>
    /// <param name="wholeDigits">The digits before the point.</param>
    /// <param name="losesNothing">Whether it had no more places.</param>
    public Value Cut(int scale, int wholeDigits, out Sql losesNothing)
    {
        losesNothing = $"({Power} + {scale} >= 0)";
        Sql digits = $"rpad({significand}, CAST(greatest({Count} + {Power} + {scale}, 0) AS INTEGER), '0')";
        Sql number = Sql.When($"{Count} + {Power} <= {wholeDigits}", dialect.AsWide($"CASE WHEN {Text} LIKE '-%' THEN '-0' ELSE '0' END || {digits}"));
        return Integers.Of(number, 1 - Decimals.Ten(wholeDigits + scale), Decimals.Ten(wholeDigits + scale) - 1) with { Scale = scale };
    }
}
