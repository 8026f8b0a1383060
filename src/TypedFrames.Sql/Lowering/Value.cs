using System.Numerics;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Why an engine cannot give the answer that memory would, whatever the rows hold.</summary>
internal sealed class NotInSqlException(string reason) : Exception(reason);

/// <summary>Rows on which an expression has no value.</summary>
/// <param name="Reason">Why.</param>
/// <param name="Rows">True for those rows, and false or null for the others.</param>
/// <param name="IsDoubt">Whether it is only the engine that cannot tell. Otherwise it is a fault, as in memory.</param>
internal sealed record Hazard(string Reason, Sql Rows, bool IsDoubt = false);

/// <summary>
/// An expression in SQL, which is null on its hazards. Every float is a double. Everything else with an order is an integer: a decimal's digits
/// without the point, the days of a date, the ticks of any other time. So no result depends on an engine's rounding, calendar or time zone.
/// </summary>
internal sealed record Value(Sql Sql, ColumnType Type)
{
    public Hazard[] Hazards { get; init; } = [];

    /// <summary>The least that the integer can be. Guards are left out where the bounds show that they would never act.</summary>
    public BigInteger Low { get; init; }

    public BigInteger High { get; init; }

    /// <summary>How many of the integer's digits come after the point.</summary>
    public int Scale { get; init; }

    /// <summary>For a decimal that has more digits in memory than here, a double for how far the integer may be off.</summary>
    public Sql? Slack { get; init; }

    /// <summary>What it always is, if it is a constant, or <see cref="DBNull"/> if it is always null.</summary>
    public object? Constant { get; init; }

    /// <summary>How a list or a struct is stored. Its parts are converted as they are used.</summary>
    public StoredType? Stored { get; init; }

    public bool IsExact => Type.Is(TypeFamilies.Ordered & ~TypeFamilies.Float);

    public BigInteger Largest => BigInteger.Max(BigInteger.Abs(Low), BigInteger.Abs(High));

    // In PostgreSQL, a struct IS NULL if its fields are.
    public Sql IsNull => Constant is DBNull ? Sql.True : Constant is not null ? Sql.False : Type.Kind == TypeKind.Struct ? Sql.Of($"({Sql} IS NOT DISTINCT FROM NULL)") : $"({Sql} IS NULL)";

    public Sql IsPresent => Constant is not null || Type.Kind == TypeKind.Struct ? Sql.Not(IsNull) : $"({Sql} IS NOT NULL)";

    public Sql Faults => Sql.Or(Hazards.Where(hazard => !hazard.IsDoubt).Select(hazard => hazard.Rows));

    /// <summary>The same, ready to be used several times.</summary>
    public Value Shared() => Constant is not null ? this : this with { Sql = Sql.Share(Sql), Slack = Slack is null ? null : Sql.Share(Slack) };

    /// <summary>Another expression with the same type, bounds and hazards.</summary>
    public Value As(Sql sql) => this with { Sql = sql, Constant = null };

    public Value Faulting(string reason, Sql rows) => rows == Sql.False ? this : this with { Hazards = [.. Hazards, new Hazard(reason, rows)] };

    public Value Doubting(string reason, Sql rows) => rows == Sql.False ? this : this with { Hazards = [.. Hazards, new Hazard(reason, rows, IsDoubt: true)] };

    /// <summary>With the hazards of what it was made from.</summary>
    public Value After(params IEnumerable<Value> operands) => this with { Hazards = [.. operands.SelectMany(operand => operand.Hazards).Concat(Hazards).Distinct()] };

    /// <summary>With hazards only where a test is true, since it is not used elsewhere.</summary>
    public Value UsedWhere(Sql test) => this with { Hazards = Array.ConvertAll(Hazards, hazard => hazard with { Rows = Sql.And(test, hazard.Rows) }) };

    /// <summary>Null, with a fault, where a test is false.</summary>
    public Value Requiring(Sql test, string reason) => test == Sql.True ? this : As(Sql.When(test = Sql.Share(test), Sql)).Faulting(reason, Sql.Not(test));

    /// <summary>Null, with a doubt, where a test is false.</summary>
    public Value Trusting(Sql test, string reason) => test == Sql.True ? this : As(Sql.When(test = Sql.Share(test), Sql)).Doubting(reason, Sql.Not(test));
}
