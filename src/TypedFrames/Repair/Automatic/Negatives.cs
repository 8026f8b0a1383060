using System.Text.RegularExpressions;
using TypedFrames.Repair.Detection;

namespace TypedFrames.Repair;

/// <summary>Gives a minus sign to the negatives of a ledger, which are in brackets or end with their sign.</summary>
internal static partial class Negatives
{
    private const string Signed = "-${amount}";

    public static RepairStep[] StepsFor(CodedColumn column)
    {
        static bool IsAmount(string text) => Quantities.Read(text) is { Unit: null or { IsCurrency: true } or { Name: "%" } } quantity && quantity.Number[0] != '-';
        string[] amounts = [.. column.Present.Select(value => Negative().Match(value.Text)).Where(match => match.Success).Select(match => match.Groups["amount"].Value)];

        // (1) may be a footnote and 2- a grade. A column that has minus signs means something else by its brackets.
        return amounts.Any(amount => amount.AsSpan().ContainsAnyExceptInRange('0', '9')) && amounts.All(IsAmount) && !column.Present.Any(value => Quantities.Read(value.Text)?.Number[0] == '-')
            && column.Present.Where(value => IsAmount(value.Text) || Negative().IsMatch(value.Text)).Sum(value => value.Count) * 5L > column.PresentCount * 4L
            ? [new RepairStep("replace", [column.Name], [("pattern", Negative().ToString()), ("with", Signed), ("reason", "a negative in brackets, or with its sign last")])]
            : [];
    }

    [GeneratedRegex(@"^\((?<amount>[^()]*[0-9][^()]*)\)$|^(?<amount>[0-9.,]*[0-9])-$")]
    private static partial Regex Negative();
}
