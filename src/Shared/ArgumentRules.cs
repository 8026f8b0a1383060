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
    Pattern,
    LeastCount,
    GreatestCount,

    /// <summary>The name of a column of the same table.</summary>
    Column,

    /// <summary>Text that the check itself makes sense of.</summary>
    Text,
}

/// <summary>One argument of a check, as invariant text. A null bound is an open one.</summary>
internal readonly record struct CheckArgument(ArgumentRole Role, string? Text);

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
        return least > greatest ? "its least count is above its greatest, so it can never pass" : null;
    }

    /// <summary>What is wrong with the length of a check's list of arguments, or null.</summary>
    public static string? ListProblem(ArgumentRole? listed, int count, bool onTable) => listed switch
    {
        ArgumentRole.Value when count == 0 => "it lists no values",
        ArgumentRole.Column when onTable && count == 0 => "on a table it must name its columns",
        ArgumentRole.Column when !onTable && count > 0 => "on a column it names no others; for a key of several columns, put it on the table",
        _ => null,
    };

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

    public static string DescribeBounds(IEnumerable<CheckArgument> arguments) =>
        string.Join(" and ", arguments.Where(argument => argument.Text is not null).Select(argument => argument.Role switch
        {
            ArgumentRole.LowerBound or ArgumentRole.LeastCount => "at least ",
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
        { Text: null } => IsBound(argument.Role) ? null : "null is not allowed here; checks skip nulls, and the column's type says whether it may hold them",
        { Role: ArgumentRole.Pattern, Text: var text } => PatternRules.Problem(text),
        { Role: ArgumentRole.Column or ArgumentRole.Text } => null,
        { Role: ArgumentRole.Value, Text: var text } => ValueProblem(kind, text),
        { Text: var text } => Literal.Parse(kind, text) is null ? $"'{text}' is not {Literal.Example(kind)}" : null,
    };

    private static string? ValueProblem(TypeKind kind, string text)
    {
        if (!kind.Is(TypeFamilies.Ordered))
        {
            return kind != TypeKind.Bool || bool.TryParse(text, out _) ? null : $"'{text}' is not {Literal.Example(kind)}";
        }

        return Literal.Parse(kind, text) switch
        {
            null => $"'{text}' is not {Literal.Example(kind)}",
            { } value => ValueRange.Whole(kind).Holds(value) ? null : $"a column of {kind.Name()} cannot hold {text}",
        };
    }
}
