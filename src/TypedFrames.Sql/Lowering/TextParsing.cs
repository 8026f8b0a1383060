using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Reads text in its invariant or ISO spelling, as a file's is read. A pattern admits a value before any cast sees it, since engines throw, or accept more.</summary>
internal sealed class TextParsing(Dialect dialect, Integers integers, Decimals decimals, Floats floats)
{
    private const string Day = "[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])";
    private const string Clock = @"(?:[01][0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9](?:\.[0-9]{1,7}0*)?)?";
    private const string Zone = " ?(?:[Zz]|UTC|[+-](?:0[0-9]|1[0-8])(?::?[0-5][0-9])?)";
    private const string Dashed = "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";
    private const string LongFloat = "a number has so many digits, or is so near the type's limits, that it cannot tell whether a float keeps them";

    /// <summary>A date is given as the ticks of a date and time, whose clock the caller must look at.</summary>
    public Value Parse(Value text, ColumnType to)
    {
        Sql bare = Sql.Share($"trim(BOTH ' ' || chr(9) FROM {text.Sql})");
        Sql word = Sql.Share(Sql.When($"{bare} NOT IN ('', 'NA', 'N/A', 'null', 'NULL', 'None', chr(92) || 'N')", bare));
        Value read = (to.Kind switch
        {
            TypeKind.Bool => new Value($"CASE WHEN lower({word}) IN ('1', 'true', 'yes') THEN TRUE WHEN lower({word}) IN ('0', 'false', 'no') THEN FALSE END", to),
            TypeKind.Guid => new Value(ReadGuid(word), to),
            TypeKind.Float32 or TypeKind.Float64 => ReadFloat(word, to),
            TypeKind.Time => TimeOfDay(Admitted(word, Clock)) with { Type = to },
            TypeKind.Date or TypeKind.DateTime or TypeKind.Timestamp => ReadMoment(word, isInstant: to == ColumnType.Timestamp),
            _ when to.Is(TypeFamilies.Number) => ReadExact(word, to),
            _ => throw new NotInSqlException($"it cannot read text as {to}"),
        }).Shared();
        return (read with { Hazards = Array.FindAll(read.Hazards, hazard => hazard.IsDoubt) }).After(text).Faulting(Fault.NotConvertible, $"({word} IS NOT NULL AND {read.Sql} IS NULL)");
    }

    /// <summary>A double as a float32, if that is the same number or is written the same.</summary>
    public Value SameSingle(Value x)
    {
        Value single = floats.ToSingle(x = x.Shared()).Shared();
        Sql isSame = Sql.Share($"({single.Sql} = {x.Sql} OR {dialect.AsDouble(dialect.AsText($"CAST({single.Sql} AS REAL)"))} = {x.Sql})");
        Sql other = Sql.Share(Sql.When($"NOT {isSame} AND {single.Sql} <> 0 AND {floats.IsFinite(single.Sql)}", x.Sql));

        // It is written the same if it is within half of the last digit. The double is itself a little off those digits.
        Sql beyond = Sql.Share($"(abs({single.Sql} - {other}) - power({dialect.Real(10)}, {new WrittenNumber(dialect, dialect.ShortestDigits(other)).Power}) / 2)");
        return single.Requiring($"({isSame} OR coalesce({beyond} < 0, {Sql.When(x.IsPresent, Sql.False)}))", Fault.NotConvertible)
            .Doubting(LongFloat, $"(abs({beyond}) < abs({other}) * {dialect.Real(2e-16)})");
    }

    private static Value Digits(Sql text, int start, int length) => Integers.Of($"CAST(substr({text}, {start}, {length}) AS INTEGER)", 0, Decimals.Ten(length) - 1);

    private Sql Admitted(Sql word, string pattern) => Sql.Share(Sql.When(dialect.Matches(word, pattern), word));

    private Value Scaled(params (Value Count, long Unit)[] parts) =>
        parts.Select(part => integers.Compute(Op.Multiply, part.Count, Integers.Of(part.Unit))).Aggregate((sum, part) => integers.Compute(Op.Add, sum, part));

    private Sql ReadGuid(Sql word)
    {
        Sql hex = Sql.Share($"lower(replace(trim(BOTH '{{}}' FROM {Admitted(word, $@"{Dashed}|\{{{Dashed}\}}|[0-9a-fA-F]{{32}}")}), '-', ''))");
        return dialect.Ordinal($"(substr({hex}, 1, 8) || '-' || substr({hex}, 9, 4) || '-' || substr({hex}, 13, 4) || '-' || substr({hex}, 17, 4) || '-' || substr({hex}, 21))");
    }

    private Value ReadExact(Sql word, ColumnType to)
    {
        bool isInteger = to.Is(TypeFamilies.Integer), isLoose = to == ColumnType.AnyDecimal;
        var number = new WrittenNumber(dialect, word);
        Value read = number.Cut(isInteger ? 0 : isLoose ? 12 : to.Scale, isInteger ? 20 : isLoose ? 25 : to.Precision - to.Scale, out Sql losesNothing).Shared();
        Value exact = read.As(Sql.When(Sql.And(losesNothing, decimals.IsHeld(read)), read.Sql)).Shared();
        return isInteger ? Integers.Narrow(exact, to, Fault.NotConvertible)
            : (exact with { Type = ColumnType.AnyDecimal }).Doubting(Decimals.TooManyDigits, isLoose ? $"({number.Text} IS NOT NULL AND {exact.Sql} IS NULL)" : Sql.False);
    }

    private Value ReadFloat(Sql word, ColumnType to)
    {
        var number = new WrittenNumber(dialect, word);
        Sql size = Sql.Share($"({number.Count} + {number.Power})");
        Sql real = Sql.Share($"CASE WHEN {number.Count} = 0 THEN {dialect.AsDouble($"split_part({number.Text}, 'e', 1)")} WHEN {size} BETWEEN -306 AND 308 THEN {dialect.AsDouble(number.Text)} END");

        // A fraction is simply rounded to a double, and a whole number must keep its digits.
        Sql isShort = to == ColumnType.Float32 ? Sql.Of($"{number.Count} <= 15") : $"{number.Count} <= 15 OR {number.Power} < 0";
        Sql isInteger = to == ColumnType.Float32 ? Sql.False : $"{number.Power} = 0 AND {number.Count} <= 18";
        Sql kept = $"CASE WHEN {isShort} THEN {real} WHEN {isInteger} THEN {Sql.When($"CAST({real} AS BIGINT) = {number.Cut(0, 18, out _).Sql}", real)} END";
        Sql named = $"""
            CASE WHEN {dialect.Matches(word, "[+-]?[nN][aA][nN]")} THEN {floats.NaN}
            WHEN {dialect.Matches(word, "[+-]?[iI][nN][fF](?:[iI][nN][iI][tT][yY])?")} THEN CASE WHEN {word} LIKE '-%' THEN -{floats.Infinity} ELSE {floats.Infinity} END END
            """;
        Value read = Floats.Of($"CASE WHEN {number.Text} IS NULL THEN {named} ELSE {kept} END")
            .Doubting(LongFloat, $"({size} BETWEEN -323 AND 309 AND ({real} IS NULL OR NOT ({isShort} OR {isInteger})))");
        return to == ColumnType.Float32 ? SameSingle(read) : read;
    }

    private Value TimeOfDay(Sql clock)
    {
        Sql padded = Sql.Share($"({clock} || substr('00:00:00.0000000', length({clock}) + 1))");
        return Scaled((Digits(padded, 1, 2), TimeSpan.TicksPerHour), (Digits(padded, 4, 2), TimeSpan.TicksPerMinute), (Digits(padded, 7, 2), TimeSpan.TicksPerSecond), (Digits(padded, 10, 7), 1));
    }

    private Value ReadMoment(Sql word, bool isInstant)
    {
        Sql text = Admitted(word, isInstant ? $"{Day}[Tt ]{Clock}{Zone}" : $"{Day}(?:[Tt ]{Clock})?"), month = Sql.Share(Digits(text, 6, 2).Sql);
        Sql first = dialect.Count($"make_date(nullif({Digits(text, 1, 4).Sql}, 0), {month}, 1)", dialect.Storing(ColumnType.Date));
        Sql days = Sql.Share($"({first} + {Digits(text, 9, 2).Sql} - 1)");
        Sql rest = Sql.Share($"substr({text}, 12)"), zone = Sql.Share($"trim(LEADING '0123456789:.' FROM {rest})");
        Sql offset = Sql.Share($"rpad(trim(LEADING ' +-ZzUTC' FROM replace({zone}, ':', '')), 4, '0')");
        Sql minutesBehind = $"(CASE WHEN {zone} LIKE '%-%' THEN 1 ELSE -1 END * ({Digits(offset, 1, 2).Sql} * 60 + {Digits(offset, 3, 2).Sql}))";
        Value ticks = Scaled(
            (Integers.Of(Sql.When($"extract(month FROM {Dates.OfDays(days)}) = {month}", days), Text.Epoch.FirstDay, Text.Epoch.LastDay), TimeSpan.TicksPerDay),
            (TimeOfDay(Sql.Share($"left({rest}, length({rest}) - length({zone}))")), 1),
            (isInstant ? Integers.Of(minutesBehind, -19 * 60, 19 * 60) : Integers.Of(0), TimeSpan.TicksPerMinute));
        return Integers.Narrow(ticks, isInstant ? ColumnType.Timestamp : ColumnType.DateTime, Fault.NotConvertible);
    }
}
