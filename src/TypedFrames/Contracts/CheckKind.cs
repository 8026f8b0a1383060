using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Describes a kind of check: its key in files and reports, what it takes, and what it lowers to.</summary>
/// <param name="usage">How it is written in a contract file. What comes before any colon is its key.</param>
/// <param name="fits">The columns that it can stand on.</param>
/// <param name="roles">What its arguments mean.</param>
/// <param name="lower">Gives a sound check its meaning, or throws <see cref="ExpressionException"/>.</param>
internal sealed class CheckKind(string usage, TypeFamilies fits, ArgumentRole[] roles, Func<CheckSite, Form> lower)
{
    public string Key { get; } = usage.Split(':')[0];

    public string Usage => usage;

    public TypeFamilies Fits => fits;

    public ArgumentRole[] Roles => roles;

    /// <summary>Whether its last role is that of any number of arguments.</summary>
    public bool TakesList { get; init; }

    /// <summary>Whether it can stand on the table as a whole.</summary>
    public bool FitsTable { get; init; }

    /// <summary>What its one argument is if it is given none.</summary>
    public string? DefaultArgument { get; init; }

    public CheckSetting[] Settings { get; init; } = [];

    /// <summary>For a check written in C#, the name by which a file refers to it.</summary>
    public string? RegisteredName { get; init; }

    public Form Lower(CheckSite site) => lower(site);
}

/// <summary>A key that may stand beside a check's own in a contract file.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Role">What its value means. A column role takes a list.</param>
/// <param name="Default">Its value unless it is given.</param>
/// <param name="Choices">The words that it may be, if it is one of a few.</param>
internal sealed record CheckSetting(string Key, ArgumentRole Role, string? Default = null, params string[] Choices)
{
    public static CheckSetting Flag(string key) => new(key, ArgumentRole.Text, "false", "true", "false");
}
