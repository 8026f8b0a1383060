using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TypedFrames.Databases;

/// <summary>A value that is sent beside a statement. One with a name belongs to a user's query, which has its placeholder already.</summary>
internal sealed record Parameter(object? Value, string? Name = null);

/// <summary>What a <see cref="Query"/> makes of an expression.</summary>
internal enum SqlRole
{
    Plain,

    /// <summary>It is computed once in a subquery, if it is used more than once.</summary>
    Shared,

    /// <summary>It is always computed in a subquery, as a window function must be.</summary>
    Staged,

    /// <summary>It is the condition on which another relation is joined.</summary>
    Joined,

    /// <summary>It is a column of what the query is from.</summary>
    Input,
}

/// <summary>A piece of SQL, written as an interpolated string. A string cannot fill one of its holes, so no user's text becomes SQL by accident.</summary>
[InterpolatedStringHandler]
internal sealed class Sql
{
    private readonly List<object> parts;

    public Sql(int literalLength, int formattedCount) => parts = new(2 * formattedCount + Math.Min(literalLength, 1));

    private Sql(IEnumerable<object> parts) => this.parts = [.. parts];

    public static Sql True { get; } = Raw("TRUE");

    public static Sql False { get; } = Raw("FALSE");

    /// <summary>Each is a string of SQL, a <see cref="Parameter"/> or more of this.</summary>
    public IReadOnlyList<object> Parts => parts;

    public SqlRole Role { get; private init; }

    /// <summary>The relation that a <see cref="SqlRole.Joined"/> joins, and how many of its columns are wanted.</summary>
    public (Sql Relation, int Columns)? Other { get; private init; }

    /// <summary>How many lambdas it must stand inside. No subquery can compute such an expression ahead.</summary>
    public int LambdaDepth { get; private set; }

    /// <summary>Only for text that is ours, or that a dialect has quoted.</summary>
    public static Sql Raw(string text) => new([text]);

    public static Sql Bound(object? value, string? name = null) => new([new Parameter(value, name)]);

    public static Sql Of(Sql sql) => sql;

    public static Sql Of(IEnumerable<object> parts) => new(parts);

    public static Sql Input(Sql column) => new([column]) { Role = SqlRole.Input };

    public static Sql Share(Sql sql) => sql.LambdaDepth > 0 || sql.Role != SqlRole.Plain || sql.parts is [string or Parameter] ? sql : new([sql]) { Role = SqlRole.Shared };

    public static Sql Stage(Sql sql) => new([sql]) { Role = SqlRole.Staged };

    /// <summary>The first columns of the one row of a relation that matches, or nulls. The condition is given the relation's columns.</summary>
    public static Sql[] Lookup(Sql relation, int columns, Func<Func<int, Sql>, Sql> condition)
    {
        Sql join = new([condition(column => $"j.c{column}")]) { Role = SqlRole.Joined, Other = (relation, columns) };
        return [.. Enumerable.Range(0, columns).Select(Sql (column) => $"{join}_{column}")];
    }

    /// <summary>An expression over a list that has a variable for its items.</summary>
    public static Sql Lambda(Sql list, Func<Sql, Sql> expression) =>
        new([expression(new Sql([string.Create(CultureInfo.InvariantCulture, $"item{list.LambdaDepth}")]) { LambdaDepth = list.LambdaDepth + 1 })]) { LambdaDepth = list.LambdaDepth };

    public static Sql Join(string separator, IEnumerable<Sql> items)
    {
        var joined = new Sql([]);
        foreach (Sql item in items)
        {
            joined.parts.AddRange(joined.parts.Count == 0 ? [] : [separator]);
            joined.AppendFormatted(item);
        }

        return joined;
    }

    public static Sql And(params IEnumerable<Sql> tests) => Chain(" AND ", True, False, tests);

    public static Sql And(Sql first, Sql second) => And([first, second]);

    public static Sql Or(Sql first, Sql second) => Or([first, second]);

    public static Sql Or(params IEnumerable<Sql> tests) => Chain(" OR ", False, True, tests);

    public static Sql Not(Sql test) => test == True ? False : test == False ? True : $"(NOT {test})";

    /// <summary>True where the test is false or null.</summary>
    public static Sql Unless(Sql test) => test == True ? False : test == False ? True : $"({test} IS NOT TRUE)";

    /// <summary>The value where the test is true, and else null. It is not computed there.</summary>
    public static Sql When(Sql test, Sql value) => test == True ? value : $"CASE WHEN {test} THEN {value} END";

    public static Sql CountOf(Sql test) => test == True ? Raw("count(*)") : $"count(CASE WHEN {test} THEN 1 END)";

    public void AppendLiteral(string text) => parts.Add(text);

    public void AppendFormatted(Sql part)
    {
        parts.Add(part);
        LambdaDepth = Math.Max(LambdaDepth, part.LambdaDepth);
    }

    public void AppendFormatted(IEnumerable<Sql> items) => AppendFormatted(Join(", ", items));

    public void AppendFormatted(BigInteger number) => parts.Add(number.Sign < 0 ? $"({number.ToString(CultureInfo.InvariantCulture)})" : number.ToString(CultureInfo.InvariantCulture));

    private static Sql Chain(string word, Sql neutral, Sql deciding, IEnumerable<Sql> tests) => tests.Where(test => test != neutral).Distinct().ToArray() switch
    {
        [] => neutral,
        [var only] => only,
        var all => all.Contains(deciding) ? deciding : $"({Join(word, all)})",
    };
}
