using System.Globalization;
using System.Numerics;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Where an engine's SQL differs from the others'. No expression from here may raise an error, whatever its operands hold, unless it says so.</summary>
internal abstract class Dialect
{
    public abstract string Name { get; }

    public abstract char ParameterMark { get; }

    public abstract Sql TextType { get; }

    /// <summary>An integer of 38 digits.</summary>
    public abstract Sql WideType { get; }

    public virtual Sql DoubleType => $"DOUBLE";

    /// <summary>Ends a subquery that the engine must not merge into the query around it.</summary>
    public virtual Sql Fence => $"";

    /// <summary>The most columns that a query may have.</summary>
    public virtual int MostColumns => int.MaxValue;

    /// <summary>Numbers rows in the order in which they are scanned.</summary>
    public virtual Sql ScanOrder => $"row_number() OVER ()";

    /// <summary>The most that a <see cref="Quotient"/> may come to.</summary>
    public virtual BigInteger LargestQuotient => Integers.Widest;

    public static Dialect Of(SqlEngine engine) => engine switch
    {
        SqlEngine.DuckDb => DuckDbDialect.Instance,
        SqlEngine.PostgreSql => PostgreSqlDialect.Instance,
        SqlEngine.Spark => SparkDialect.Instance,
        _ => throw new ArgumentOutOfRangeException(nameof(engine), engine, "There is no such engine."),
    };

    public virtual Sql Quote(string name) => Enclose(name, '"');

    /// <summary>Only for SQL that is printed. What is run has parameters.</summary>
    public virtual string Literal(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    public virtual Sql Text(string text) => Sql.Bound(text);

    /// <summary>The type of a new column.</summary>
    public abstract StoredType Storing(ColumnType type);

    public Sql AsText(Sql value) => $"CAST({value} AS {TextType})";

    public Sql AsDouble(Sql value) => $"CAST({value} AS {DoubleType})";

    public Sql AsWide(Sql value) => $"CAST({value} AS {WideType})";

    /// <summary>A constant of our own.</summary>
    public Sql Real(double value) => AsDouble(Sql.Raw($"'{value.ToString("R", CultureInfo.InvariantCulture)}'"));

    /// <summary>Towards zero, of two integers of one type. The divisor must not be zero.</summary>
    public abstract Sql Quotient(Sql a, Sql b, bool isWide);

    /// <summary>A stored decimal times ten to its scale, as a wide integer.</summary>
    public virtual Sql Unscaled(Sql value, ColumnType type) => AsWide($"replace({AsText(value)}, '.', '')");

    public virtual Sql IsNaN(Sql value) => $"({value} = {Real(double.NaN)})";

    /// <summary>The nearest whole double, and the even one from halfway.</summary>
    public abstract Sql Nearest(Sql value);

    /// <summary>Arithmetic on doubles as in IEEE 754, with a divisor that is not zero.</summary>
    public virtual Sql Arithmetic(Op op, Sql a, Sql b) => $"({a} {Operators.Symbol(op)} {b})";

    /// <summary>The fewest digits that give a double back.</summary>
    public virtual Sql ShortestDigits(Sql value) => AsText(value);

    /// <summary>Text that compares by code point, whatever its collation was.</summary>
    public virtual Sql Ordinal(Sql text) => $"({text} COLLATE \"C\")";

    /// <summary>Whether all of the text matches.</summary>
    public abstract Sql Matches(Sql text, string pattern);

    public virtual Sql ReplaceAll(Sql text, string pattern, string replacement) => $"regexp_replace({text}, {Text(pattern)}, {Text(replacement)}, 'g')";

    /// <summary>A code point in a pattern.</summary>
    public virtual string Escape(int codePoint) => string.Create(CultureInfo.InvariantCulture, $@"\x{{{codePoint:X}}}");

    public abstract Sql Base64(Sql bytes);

    /// <summary>The days of a date, or the ticks of any other time, since 1970. Null if it has no such number.</summary>
    public abstract Sql Count(Sql time, StoredType type);

    /// <summary>The reverse of <see cref="Count"/>, for a time that is no date, from microseconds that are in range.</summary>
    public abstract Sql OfMicroseconds(Sql count, TypeKind kind);

    /// <summary>A date, a time or an instant in ISO 8601, if it is one that .NET holds.</summary>
    public abstract Sql Iso(Sql time, TypeKind kind);

    public abstract Sql ItemCount(Sql list);

    /// <summary>Whether a list is of a kind that frames have.</summary>
    public virtual Sql IsFlat(Sql list) => Sql.True;

    /// <summary>The first result for an item that is not null.</summary>
    public abstract Sql FirstOf(Sql list, Func<Sql, Sql> result);

    /// <summary>Whether two items have one key, other than null.</summary>
    public abstract Sql HasRepeats(Sql list, Func<Sql, Sql> key);

    public virtual Sql FieldOf(Sql record, string name) => $"({record}).{Quote(name)}";

    /// <summary>A JSON array of a text for each item.</summary>
    public abstract Sql JsonOfItems(Sql list, Func<Sql, Sql> text);

    public abstract Sql JsonArray(IEnumerable<Sql> texts);

    public abstract Sql JsonObject(IEnumerable<(string Name, Sql Text)> fields);

    /// <summary>A row for each of the values that is not null.</summary>
    public abstract Sql Spread(IEnumerable<Sql> values);

    /// <summary>An aggregate that gives, as a JSON array, the doubles at these shares of their order. Null if a sort is the better way.</summary>
    public virtual Sql? Quantiles(Sql value, IEnumerable<double> shares) => null;

    /// <summary>An aggregate that gives, as a JSON array, the texts of the first rows that have one, though perhaps not of those with a null key. Null if the engine has none that keeps only those.</summary>
    public virtual Sql? FirstTexts(Sql test, Sql text, Sql[] order, int count) => null;

    protected static Sql Enclose(string name, char quote) => name.Length == 0 || name.Contains('\0', StringComparison.Ordinal)
        ? throw new FrameException(ErrorCodes.Usage, $"{Wording.Quote(name)} cannot be a name in a database.", "Give one that is not empty and has no NUL character.")
        : Sql.Raw(quote + name.Replace($"{quote}", $"{quote}{quote}", StringComparison.Ordinal) + quote);

    protected StoredType StoringStruct(ColumnType type, string opening, string joint, string closing)
    {
        (string Name, StoredType Type)[] fields = Array.ConvertAll(type.Children, field => (field.Name, Storing(field.Type)));
        return StoredType.StructOf(fields, opening + string.Join(", ", fields.Select(field => Statement.Print(Quote(field.Name), this) + joint + field.Type.Declared)) + closing);
    }
}
