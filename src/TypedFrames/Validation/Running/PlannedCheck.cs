using System.Runtime.CompilerServices;
using TypedFrames.Contracts;

namespace TypedFrames.Validation;

/// <summary>One line of a report: a check that every contract implies, or one that it declares.</summary>
/// <param name="Name">The check's name.</param>
/// <param name="Column">The column that it is reported under, if any.</param>
/// <param name="Scope">The table, or the list or struct, whose rows it looks at.</param>
/// <param name="Reads">The columns there whose values it looks at.</param>
/// <param name="Rule">The declared check, if it is one.</param>
internal sealed record PlannedCheck(string Name, string? Column, Scope Scope, int[] Reads, Rule? Rule = null)
{
    public const string Fields = "fields";
    public const string Extra = "extraColumns";
    public const string Present = "present";
    public const string Type = "type";
    public const string NotNull = "notNull";

    private static readonly ConditionalWeakTable<FrameContract, PlannedCheck[]> Plans = [];

    public CheckSeverity Severity => Rule?.Check.Severity ?? CheckSeverity.Error;

    public double Tolerance => Rule?.Check.Tolerance ?? 0;

    /// <summary>Whether its failures are rows, and not something about the table.</summary>
    public bool IsOnRows => Rule?.Form.IsOnRows ?? Name is not (Extra or Present);

    /// <summary>The table's own columns that it cannot do without.</summary>
    public int[] Needs { get; } = Scope.Path is [var top, ..] ? [top] : Rule?.Needs ?? Reads;

    public string Title => Column is null ? Name : $"{Column} {Name}";

    /// <summary>A contract's checks in the order of its reports: the table's shape, each column, then the table's rules.</summary>
    public static PlannedCheck[] Of(FrameContract contract) => Plans.GetValue(contract, contract => [.. List(contract)]);

    public bool IsImplied(string name) => Rule is null && Name == name;

    private static IEnumerable<PlannedCheck> List(FrameContract contract)
    {
        ILookup<(string, int?), Rule> declared = contract.Rules.ToLookup(rule => (string.Join(' ', rule.Site.Scope.Path), rule.Column));
        string[] shape = contract.ExtraColumns == ExtraColumns.Forbid ? [Fields, Extra] : [Fields];
        return shape.Select(name => new PlannedCheck(name, null, contract.Scope, [])).Concat(List(contract.Scope, declared));
    }

    // A part that does not convert fails the type of the whole column, so a part has only notNull of its own.
    private static IEnumerable<PlannedCheck> List(Scope scope, ILookup<(string, int?), Rule> declared)
    {
        IEnumerable<PlannedCheck> Declared(int? column, string? title) =>
            declared[(string.Join(' ', scope.Path), column)].Select(rule => new PlannedCheck(rule.Check.Name, title, scope, rule.Form.Reads, rule));
        bool isTop = scope.Path.Length == 0;
        return scope.Fields
            .SelectMany((field, at) => ((string[])[.. isTop ? [Present, Type] : (string[])[], .. field.IsNullable ? (string[])[] : [NotNull]])
                .Select(name => new PlannedCheck(name, scope.TitleOf(at), scope, [at]))
                .Concat(Declared(at, scope.TitleOf(at)))
                .Concat(scope.Inside(at) is { } inner ? List(inner, declared) : []))
            .Concat(Declared(null, isTop ? null : scope.Title));
    }
}
