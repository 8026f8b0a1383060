using System.Runtime.CompilerServices;
using TypedFrames.Contracts;

namespace TypedFrames.Validation;

/// <summary>One line of a report: a check that every contract implies, or one that it declares.</summary>
/// <param name="Name">The check's name.</param>
/// <param name="Column">The column that it is reported under, if any.</param>
/// <param name="Reads">The contract's columns that it needs.</param>
/// <param name="Rule">The declared check, if it is one.</param>
internal sealed record PlannedCheck(string Name, string? Column, int[] Reads, Rule? Rule = null)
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
    public bool IsOnRows => Rule is not null || Name is not (Extra or Present);

    public string Title => Column is null ? Name : $"{Column} {Name}";

    /// <summary>A contract's checks in the order of its reports: the table's shape, each column, then the table's rules.</summary>
    public static PlannedCheck[] Of(FrameContract contract) => Plans.GetValue(contract, contract => [.. List(contract)]);

    public bool IsImplied(string name) => Rule is null && Name == name;

    private static IEnumerable<PlannedCheck> List(FrameContract contract)
    {
        ILookup<int?, PlannedCheck> declared = contract.Rules.ToLookup(
            rule => rule.Column, rule => new PlannedCheck(rule.Check.Name, rule.Column is { } at ? contract.Columns[at].Name : null, rule.Form.Reads, rule));
        yield return new PlannedCheck(Fields, null, []);
        if (contract.ExtraColumns == ExtraColumns.Forbid)
        {
            yield return new PlannedCheck(Extra, null, []);
        }

        foreach ((int at, ContractColumn column) in contract.Columns.Index())
        {
            string[] implied = column.IsNullable ? [Present, Type] : [Present, Type, NotNull];
            foreach (PlannedCheck check in implied.Select(name => new PlannedCheck(name, column.Name, [at])).Concat(declared[at]))
            {
                yield return check;
            }
        }

        foreach (PlannedCheck check in declared[null])
        {
            yield return check;
        }
    }
}
