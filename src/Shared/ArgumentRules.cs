using System.Globalization;

namespace TypedFrames.Shared;

/// <summary>What an argument of a check means, which is all that is needed to tell whether it is sound.</summary>
internal enum ArgumentRole
{
    LowerBound,
    UpperBound,
    StrictLowerBound,
    StrictUpperBound,

    /// <summary>A value that the column can hold.</summary>
    Value,

    /// <summary>A value, or on an ordered column the name of another.</summary>
    Operand,
    Pattern,
    LeastCount,
    GreatestCount,

    /// <summary>The name of a column of the same table.</summary>
    Column,

    /// <summary>Text that the check itself makes sense of.</summary>
    Text,

    /// <summary>Bounds on a statistic, which is a number whatever the column holds.</summary>
    LeastFigure,
    GreatestFigure,
    Number,
    Margin,
    Fraction,
    Duration,

    /// <summary>A way of writing the column's dates or numbers.</summary>
    Format,
    Precision,
    Scale,
}

/// <summary>One argument of a check, as invariant text. A null bound is an open one.</summary>
internal readonly record struct CheckArgument(ArgumentRole Role, string? Text)
{
    /// <summary>Whether the text is the name of a column.</summary>
    public bool IsColumn { get; init; } = Role == ArgumentRole.Column;

    /// <summary>Takes a bound that is no value of the kind, but is the name of a column, for that column.</summary>
    public CheckArgument Resolved(TypeKind kind, Func<string, bool> isColumn) =>
        Role is <= ArgumentRole.StrictUpperBound or ArgumentRole.Operand && kind.Is(TypeFamilies.Ordered) && Text is not null && Literal.Parse(kind, Text) is null && isColumn(Text)
            ? this with { IsColumn = true }
            : this;
}

/// <summary>Finds malformed checks. The analyzer and the contract builder both ask here, so they agree.</summary>
internal static class ArgumentRules
{
    /// <summary>What is wrong with a check's arguments on a column of the given kind, or null.</summary>
    public static string? Problem(TypeKind kind, IReadOnlyList<CheckArgument> arguments)
    {
        if (arguments.Select(argument => Problem(kind, argument)).FirstOrDefault(problem => problem is not null) is { } first)
        {
            return first;
        }

        if (arguments.Count > 0 && arguments.All(argument => argument.Text is null))
        {
            return "it has no bound";
        }

        if (kind.Is(TypeFamilies.Ordered) && Range(kind, arguments).IsEmpty)
        {
            return $"no {kind.Name()} value is {DescribeBounds(arguments)}, so it can never pass";
        }

        (long least, long greatest) = Counts(arguments);
        Literal? Of(ArgumentRole role) => Figure(arguments, role);
        return least > greatest ? "its least count is above its greatest, so it can never pass"
            : Of(ArgumentRole.LeastFigure)?.Real > Of(ArgumentRole.GreatestFigure)?.Real ? "its lower bound is above its upper one, so it can never pass"
            : Of(ArgumentRole.Precision) is { } precision ? DigitsProblem((long)precision.Real, (long)Of(ArgumentRole.Scale).GetValueOrDefault().Real)
            : null;
    }

    /// <summary>What is wrong with the length of a check's list of arguments, or null.</summary>
    /// <param name="listed">The role of the items, if it takes a list.</param>
    /// <param name="count">How many it is given.</param>
    /// <param name="onTable">Whether it stands on the table.</param>
    public static string? ListProblem(ArgumentRole? listed, int count, bool onTable) => listed switch
    {
        ArgumentRole.Value when count == 0 => "it lists no values",
        ArgumentRole.Column when onTable && count == 0 => "on a table it must name its columns",
        ArgumentRole.Column when !onTable && count > 0 => "on a column it names no others; to cover several columns, put it on the table",
        _ => null,
    };

    public static string? DigitsProblem(long precision, long scale) =>
        precision is >= 1 and <= 38 && scale >= 0 && scale <= precision ? null : "the precision must be from 1 to 38, and the scale from 0 to the precision";

    public static string? ToleranceProblem(double tolerance) =>
        tolerance is >= 0 and <= 1 ? null : "its tolerance must be a fraction from 0 to 1, such as 0.01 for 1% of the rows";

    /// <summary>The values that sound bounds let through.</summary>
    public static ValueRange Range(TypeKind kind, IEnumerable<CheckArgument> arguments)
    {
        ValueRange range = ValueRange.Whole(kind);
        foreach ((ArgumentRole role, string? text) in arguments)
        {
            if (IsBound(role) && text is not null && Literal.Parse(kind, text) is { } bound)
            {
                bool strictly = role is ArgumentRole.StrictLowerBound or ArgumentRole.StrictUpperBound;
                range = role is ArgumentRole.LowerBound or ArgumentRole.StrictLowerBound ? range.Above(bound, strictly) : range.Below(bound, strictly);
            }
        }

        return range;
    }

    /// <summary>The least and greatest count that sound arguments allow.</summary>
    public static (long Least, long Greatest) Counts(IReadOnlyList<CheckArgument> arguments)
    {
        long? Of(ArgumentRole role) => arguments.Where(argument => argument.Role == role).Select(argument => ParseCount(argument.Text)).FirstOrDefault();
        return (Of(ArgumentRole.LeastCount) ?? 0, Of(ArgumentRole.GreatestCount) ?? long.MaxValue);
    }

    /// <summary>The number that has the role, if any.</summary>
    public static Literal? Figure(IEnumerable<CheckArgument> arguments, ArgumentRole role) =>
        arguments.Where(argument => argument.Role == role && argument.Text is not null).Select(argument => Literal.Parse(TypeKind.Decimal, argument.Text!)).FirstOrDefault();

    public static string DescribeBounds(IEnumerable<CheckArgument> arguments) =>
        string.Join(" and ", arguments.Where(argument => argument.Text is not null).Select(argument => argument.Role switch
        {
            ArgumentRole.LowerBound or ArgumentRole.LeastCount or ArgumentRole.LeastFigure => "at least ",
            ArgumentRole.StrictLowerBound => "greater than ",
            ArgumentRole.StrictUpperBound => "less than ",
            _ => "at most ",
        } + argument.Text));

    private static bool IsBound(ArgumentRole role) => role <= ArgumentRole.StrictUpperBound;

    private static long? ParseCount(string? text) => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : null;

    private static string? Problem(TypeKind kind, CheckArgument argument) => argument switch
    {
        { Role: ArgumentRole.LeastCount or ArgumentRole.GreatestCount, Text: var text } =>
            text is null || ParseCount(text) is not null ? null : $"'{text}' is not a whole number from 0 up",
        { Text: null } => IsBound(argument.Role) || argument.Role is ArgumentRole.LeastFigure or ArgumentRole.GreatestFigure ? null : "null is not allowed here; checks skip nulls, and the column's type says whether it may hold them",
        { Role: ArgumentRole.Pattern, Text: var text } => PatternRules.Problem(text),
        { IsColumn: true } or { Role: ArgumentRole.Text } => null,
        { Role: ArgumentRole.Value or ArgumentRole.Operand, Text: var text } => ValueProblem(kind, text),
        { Role: ArgumentRole.Format, Text: var text } => WrittenFormat.Problem(kind, text),
        { Role: ArgumentRole.Duration, Text: var text } => ValueProblem(TypeKind.Duration, text),
        { Role: >= ArgumentRole.LeastFigure, Text: var text } => Literal.Parse(TypeKind.Float64, text)?.Real switch
        {
            null => $"'{text}' is not a number",
            < 0 when argument.Role == ArgumentRole.Margin => $"{text} is negative",
            < 0 or > 1 when argument.Role == ArgumentRole.Fraction => $"{text} is not a fraction from 0 to 1",
            _ => null,
        },
        { Text: var text } => Literal.Parse(kind, text) is null ? $"'{text}' is not {Literal.Example(kind)}, nor the name of a column" : null,
    };

    private static string? ValueProblem(TypeKind kind, string text)
    {
        if (!kind.Is(TypeFamilies.Ordered))
        {
            bool fits = kind == TypeKind.Bool ? bool.TryParse(text, out _) : kind != TypeKind.Guid || Guid.TryParse(text, out _);
            return fits ? null : $"'{text}' is not {Literal.Example(kind)}";
        }

        return Literal.Parse(kind, text) switch
        {
            null => $"'{text}' is not {Literal.Example(kind)}",
            { } value => ValueRange.Whole(kind).Holds(value) ? null : $"a column of {kind.Name()} cannot hold {text}",
        };
    }
}
