using System.Runtime.CompilerServices;
using TypedFrames.Contracts;

namespace TypedFrames.Validation;

/// <summary>One line of a report: a check that every contract implies, or one that it declares.</summary>
/// <param name="name">The check's name.</param>
/// <param name="column">The column that it is reported under, if any.</param>
/// <param name="scope">The table, or the list or struct, whose rows it looks at.</param>
/// <param name="reads">The columns there whose values it looks at.</param>
/// <param name="rule">The declared check, if it is one.</param>
internal sealed class PlannedCheck(string name, string? column, Scope scope, int[] reads, Rule? rule = null)
{
    public const string Fields = "fields";
    public const string Extra = "extraColumns";
    public const string Present = "present";
    public const string Type = "type";
    public const string NotNull = "notNull";

    private static readonly ConditionalWeakTable<FrameContract, PlannedCheck[]> Plans = [];

    public string Name { get; } = name;

    public string? Column { get; } = column;

    public Scope Scope { get; } = scope;

    public int[] Reads { get; } = reads;

    public Rule? Rule { get; } = rule;

    public CheckSeverity Severity => Rule?.Check.Severity ?? CheckSeverity.Error;

    public double Tolerance => Rule?.Check.Tolerance ?? 0;

    /// <summary>Whether its failures are rows, and not something about the table.</summary>
    public bool IsOnRows { get; } = rule?.Form.IsOnRows ?? name is not (Extra or Present);

    /// <summary>Whether it fails no row that has its fields, converts, and is null only where it may be.</summary>
    public bool PassesSoundRows { get; } = rule is null ? scope.Path.Length == 0 : rule.Form is ShapeForm;

    /// <summary>Its result where nothing failed, which is the same in every report.</summary>
    public CheckResult Clean => field ??= new CheckResult(this, 0, 0, null, null);

    /// <summary>Its runner, if that keeps nothing from batch to batch and so serves every run.</summary>
    public Runner? SharedRunner { get; set; }

    /// <summary>The table's own columns that it cannot do without.</summary>
    public int[] Needs { get; } = scope.Path is [var top, ..] ? [top] : rule?.Needs ?? reads;

    public string Title => Column is null ? Name : $"{Column} {Name}";

    /// <summary>A contract's checks in the order of its reports: the table's shape, each column, then the table's rules.</summary>
    public static PlannedCheck[] Of(FrameContract contract) => Plans.GetValue(contract, contract => [.. List(contract)]);

    public bool IsImplied(string implied) => Rule is null && Name == implied;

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
