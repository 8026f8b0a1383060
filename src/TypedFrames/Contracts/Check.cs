using System.Collections.Immutable;
using TypedFrames.Foundation;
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

    public string[] Per { get; init; } = [];

    public string[] Tags { get; init; } = [];

    /// <summary>Those of its kind's settings that differ from their defaults. All but a list of columns have one value.</summary>
    public ImmutableSortedDictionary<string, string[]> Settings { get; init; } = ImmutableSortedDictionary.Create<string, string[]>(StringComparer.Ordinal);

    /// <summary>The file and line that declare it, for errors.</summary>
    public string? Origin { get; init; }

    /// <summary>Why it was learned, which YAML shows as a comment.</summary>
    public string? Evidence { get; init; }

    public string? this[CheckSetting setting] => Settings.TryGetValue(setting.Key, out string[]? values) ? values[0] : setting.Default;

    public Check With(CheckSetting setting, params string[] values) =>
        this with { Settings = values.Length == 0 || (values is [var only] && only == setting.Default) ? Settings.Remove(setting.Key) : Settings.SetItem(setting.Key, values) };

    public Check With(CheckSetting setting, object value) => With(setting, [value is Enum ? Wording.CamelCase(value.ToString()!) : Literal.Spell(value)!]);

    /// <summary>The arguments with their roles, on a column of the given kind in a table whose columns are known.</summary>
    public CheckArgument[] Resolve(TypeKind kind, Func<string, bool> isColumn) =>
        [.. Arguments.Select((text, at) => new CheckArgument(Kind.Roles.ElementAtOrDefault(Math.Min(at, Kind.Roles.Length - 1)), text).Resolved(kind, isColumn))];

    /// <summary>The same check with each mention of a column replaced, but for those inside an expression.</summary>
    public Check Renaming(TypeKind kind, Func<string, bool> isColumn, Func<string, string> rename) => this with
    {
        Arguments = Array.ConvertAll(Resolve(kind, isColumn), argument => argument is { IsColumn: true, Text: { } name } ? rename(name) : argument.Text),
        Per = Array.ConvertAll(Per, name => rename(name)),
        Settings = Settings.SetItems(Kind.Settings
            .Where(setting => setting.Role == ArgumentRole.Column && Settings.ContainsKey(setting.Key))
            .Select(setting => KeyValuePair.Create(setting.Key, Array.ConvertAll(Settings[setting.Key], name => rename(name))))),
    };
}
