using System.Globalization;
using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Changes a value's type as <see cref="Data.Conversion"/> does: with a fault wherever that would lose something.</summary>
internal sealed class Conversions(Lowerer lowerer)
{
    private const string Lost = Fault.NotConvertible;

    private readonly Dialect dialect = lowerer.Dialect;
    private readonly Integers integers = lowerer.Integers;
    private readonly TextParsing parsing = new(lowerer.Dialect, lowerer.Integers, lowerer.Decimals, lowerer.Floats);

    public Value Convert(Value value, ColumnType to)
    {
        Value x = Decimals.Sure(value).Shared();
        return (x.Type.Kind, to.Kind) switch
        {
            _ when x.Type == to => x,
            (_, TypeKind.Enum) => Named(x, to),
            (_, TypeKind.String) => Spelt(x),
            (TypeKind.String, TypeKind.Date) => Convert(parsing.Parse(x, to), to),
            (TypeKind.String, _) => parsing.Parse(x, to),
            (TypeKind.Date, TypeKind.DateTime) => integers.Compute(Op.Multiply, x, Integers.Of(TimeSpan.TicksPerDay)) with { Type = to },
            (TypeKind.DateTime, TypeKind.Date) => Divided(x, TimeSpan.TicksPerDay) with { Type = to },
            (TypeKind.Time, TypeKind.Duration) => x with { Type = to },
            (_, TypeKind.Bool) when x.Type.Is(TypeFamilies.Integer | TypeFamilies.Decimal) && x.Scale == 0 => Operators.Test($"({x.Sql} = 1)", x).Requiring($"({x.Sql} IN (0, 1))", Lost),
            _ when x.Type.Is(TypeFamilies.Number) && to.Is(TypeFamilies.Number) => x.IsExact ? FromExact(x, to) : FromFloat(x, to),
            (TypeKind.Binary, _) => throw new NotInSqlException($"it cannot read binary as {to}"),
            _ => lowerer.Null(to).After(x).Faulting(Lost, x.IsPresent),
        };
    }

    /// <summary>PostgreSQL's numeric with no declared digits.</summary>
    public Value FromLooseDecimal(Sql stored, ColumnType to)
    {
        if (!to.Is(TypeFamilies.Integer | TypeFamilies.Decimal))
        {
            return Convert(lowerer.Texts.Of(dialect.AsText(stored)), to);
        }

        int scale = to.Is(TypeFamilies.Integer) ? 0 : to.Scale;
        Sql digits = Sql.Share($"({stored} * {Decimals.Ten(scale)})");
        Value exact = Integers.Of($"trunc({digits})", -Integers.Widest, Integers.Widest) with { Type = ColumnType.AnyDecimal, Scale = scale };
        return FromExact(Held(exact.Requiring($"({digits} = trunc({digits}) AND abs({digits}) <= {Integers.Widest})", Lost)), to);
    }

    /// <summary>With a fault where .NET has no such decimal.</summary>
    public Value Held(Value x) => (x = x.Shared()).Requiring(lowerer.Decimals.IsHeld(x), Lost).Shared();

    private Value Divided(Value x, BigInteger divisor) =>
        divisor == 1 ? x : integers.Quotient(x, Integers.Of(divisor)).Requiring($"({integers.Remainder(x, Integers.Of(divisor)).Sql} = 0)", Lost);

    private Value FromExact(Value x, ColumnType to)
    {
        if (to.Is(TypeFamilies.Integer))
        {
            return Integers.Narrow(Divided(x, Decimals.Ten(x.Scale)), to, Lost);
        }

        if (to.Is(TypeFamilies.Decimal))
        {
            int scale = Math.Min(x.Scale, to.Scale);
            BigInteger most = Decimals.Ten(to.Precision - to.Scale + scale) - 1;
            return Integers.Narrow(Divided(x, Decimals.Ten(x.Scale - scale)), -most, most, Lost) with { Type = ColumnType.AnyDecimal, Scale = scale };
        }

        if (x.Type.Is(TypeFamilies.Decimal))
        {
            return to == ColumnType.Float64 && x.Largest <= NumberCasts.SafeInteger * Decimals.Ten(x.Scale) ? lowerer.Casts.Nearest(x) : Through(x, to);
        }

        Value real = lowerer.Casts.Cast(x, to, wraps: false).Shared();
        return x.Largest <= (to == ColumnType.Float32 ? 1 << 24 : NumberCasts.SafeInteger) ? real
            : real.Requiring(Sql.Or(x.IsNull, $"coalesce({lowerer.Casts.Whole(real, x.Type, Lost).Sql} = {x.Sql}, FALSE)"), Lost);
    }

    /// <summary>A decimal as a float. Most are small or have a fraction, and only the others need their digits looked at.</summary>
    private Value Through(Value x, ColumnType to)
    {
        if (to == ColumnType.Float32)
        {
            return parsing.Parse(lowerer.Texts.Of($"({dialect.AsText(x.Sql)} || 'e-{x.Scale}')", x), to);
        }

        BigInteger safe = NumberCasts.SafeInteger * Decimals.Ten(x.Scale);
        Value large = parsing.Parse(lowerer.Texts.Of(Sql.When(Sql.Not(Integers.IsWithin(x, -safe, safe)), $"{dialect.AsText(x.Sql)} || 'e-{x.Scale}'"), x), to);
        return large.As($"CASE WHEN {Integers.IsWithin(x, -safe, safe)} THEN {lowerer.Casts.Nearest(x).Sql} ELSE {large.Sql} END");
    }

    private Value FromFloat(Value x, ColumnType to) => to.Kind switch
    {
        TypeKind.Float64 => x with { Type = to },
        TypeKind.Float32 => parsing.SameSingle(x),
        TypeKind.Decimal => parsing.Parse(lowerer.Texts.Of(x.Type == ColumnType.Float32 ? dialect.AsText($"CAST({x.Sql} AS REAL)") : dialect.ShortestDigits(x.Sql), x), to),
        _ => lowerer.Casts.Whole(x.Requiring($"({x.Sql} = {dialect.Nearest(x.Sql)})", Lost), to, Lost),
    };

    private Value Spelt(Value x) => x.Type.Kind switch
    {
        TypeKind.String or TypeKind.Guid => x with { Type = ColumnType.String },
        TypeKind.Bool => lowerer.Texts.Of($"CASE WHEN {x.Sql} THEN 'true' WHEN NOT {x.Sql} THEN 'false' END", x),
        TypeKind.Date => lowerer.Texts.Of(dialect.Iso(Dates.OfDays(x.Sql), TypeKind.Date), x),
        _ when x.Type.Is(TypeFamilies.Integer) => lowerer.Texts.Of(dialect.AsText(x.Sql), x),
        _ => throw new NotInSqlException($"it does not spell {x.Type} as .NET does"),
    };

    /// <summary>Databases hold an enum by its number as often as by its name.</summary>
    private Value Named(Value x, ColumnType to)
    {
        Value text = Spelt(x).Shared();
        if (to.Members.Length > 0 && !Array.Exists(to.Names, name => Int128.TryParse(name, CultureInfo.InvariantCulture, out _)))
        {
            IEnumerable<Sql> cases = to.Members.Zip(to.Names, Sql (member, name) => $"WHEN {text.Sql} = {dialect.Text(member.ToString("D"))} THEN {dialect.Text(name)}");
            text = lowerer.Texts.Of($"CASE {Sql.Join(" ", cases)} ELSE {text.Sql} END", text).Shared();
        }

        return text.Requiring($"({text.Sql} IN ({to.Names.Select(dialect.Text)}))", Lost);
    }
}
