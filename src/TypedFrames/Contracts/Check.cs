using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>One check as it was declared, whichever front end it came from.</summary>
/// <param name="Kind">Which check it is.</param>
/// <param name="Arguments">Its arguments as invariant text.</param>
internal sealed record Check(CheckKind Kind, string?[] Arguments)
{
    /// <summary>Its name in reports.</summary>
    public string Name { get; init; } = Kind.Key;

    public CheckSeverity Severity { get; init; }

    public double Tolerance { get; init; }

    /// <summary>The file and line that declare it, for errors.</summary>
    public string? Origin { get; init; }

    public CheckArgument[] ArgumentsWithRoles() => [.. Arguments.Select((text, at) => new CheckArgument(Kind.Roles[Math.Min(at, Kind.Roles.Length - 1)], text))];
}

/// <summary>Describes a kind of check: its key in files and reports, what it takes, and what it lowers to.</summary>
internal abstract class CheckKind(string key, TypeFamilies fits, params ArgumentRole[] roles)
{
    public string Key => key;

    /// <summary>The columns that it can stand on.</summary>
    public TypeFamilies Fits => fits;

    public ArgumentRole[] Roles => roles;

    /// <summary>Whether it takes a list, every item of which has its one role.</summary>
    public virtual bool TakesList => false;

    /// <summary>Whether it can stand on the table as a whole.</summary>
    public virtual bool FitsTable => false;

    /// <summary>How it is written in a contract file, for messages.</summary>
    public abstract string Usage { get; }

    /// <summary>Gives a sound check its meaning.</summary>
    /// <exception cref="ExpressionException">The check is malformed.</exception>
    public abstract Form Lower(CheckSite site);
}

/// <summary>A check with the column that it stands on, if any, and all the columns of its contract.</summary>
internal sealed record CheckSite(Check Check, ColumnNode? Subject, IReadOnlyList<ColumnNode> Columns)
{
    public ColumnNode Column => Subject ?? throw new InvalidOperationException($"{Check.Name} is not on a column.");

    public string?[] Arguments => Check.Arguments;

    public ColumnNode Find(string name)
    {
        string[] names = [.. Columns.Select(column => column.Name)];
        return NameMatching.Find(name, names) is >= 0 and var at
            ? Columns[at]
            : throw new ExpressionException($"the contract has no column '{name}'", NameMatching.Suggest(name, names, "columns"));
    }
}
