using System.Text.Json.Nodes;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;
using static TypedFrames.Repair.StepSettings;

namespace TypedFrames.Repair;

/// <summary>The steps that bring one column toward what a contract says of it.</summary>
internal sealed class ContractSteps(ColumnSpec spec, Field declared, string name)
{
    private static readonly string?[] Clocks = [null, "h:mm tt", "h:mm:ss tt"];

    public bool MayBeNull => declared.IsNullable;

    public bool IsText => declared.Type == ColumnType.String;

    public bool IsFloat => declared.Type.Is(TypeFamilies.Float);

    /// <summary>The only values that it may have, if it has such a list.</summary>
    public string[] Allowed { get; } = declared.Type.Kind == TypeKind.Enum ? declared.Type.Names : [.. Array.Find(spec.Checks, check => check.Kind.Key == "oneOf")?.Arguments.OfType<string>() ?? []];

    /// <summary>By the names that the table has for them.</summary>
    public static Dictionary<string, ContractSteps> For(FrameContract? contract, IReadOnlyList<string> names) => contract is null ? [] : contract.Spec.Columns.Zip(contract.Scope.Fields)
        .Where(column => column.First.Pattern is null)
        .SelectMany(column => column.Second.FormerNames.Prepend(column.Second.Name).Select(name => NameMatching.Find(name, names)).Where(at => at >= 0).Take(1).Select(at => (column, Name: names[at])))
        .DistinctBy(found => found.Name).ToDictionary(found => found.Name, found => new ContractSteps(found.column.First, found.column.Second, found.Name));

    public RepairStep[] NullValues() => declared.NullValues.Length == 0 ? [] : [Replace(declared.NullValues.Distinct().ToDictionary(word => word, string? (_) => null), "the contract's word for null")];

    /// <summary>Gives a value that is not allowed the one allowed value that it plainly means.</summary>
    public RepairStep[] Spellings(CodedColumn column, RepairLevel level)
    {
        static string Folded(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter))).ToUpperInvariant();
        string? Only(Func<string, bool> fits) => Array.FindAll(Allowed, allowed => fits(Folded(allowed))) is [var only] ? only : null;
        string? Meant(string text) => Only(allowed => allowed == text) ?? (level == RepairLevel.Safe || text.Length == 0 || text.Any(char.IsDigit) ? null
            : Only(allowed => allowed.StartsWith(text, StringComparison.Ordinal)) ?? Only(allowed => allowed.Length >= 4 && EditDistance.AtMost(allowed, text, allowed.Length / 8 + 1) <= allowed.Length / 8 + 1));

        Dictionary<string, string?> meant = Allowed.Length == 0 || !column.IsText || !declared.Type.Is(TypeFamilies.Text) ? []
            : column.Present.Select(value => value.Text).Except(Allowed).Select(text => (text, Meant(Folded(text)))).Where(entry => entry.Item2 is not null).ToDictionary();
        return meant.Count == 0 ? [] : [Replace(meant, level == RepairLevel.Safe ? "differs only in case or spacing from a value that the contract allows" : "nearest to one value that the contract allows")];
    }

    /// <summary>At the safe level, there are none unless every value converts.</summary>
    public RepairStep[] Cast(ColumnData column, RepairLevel level, Lazy<char?> decimalMark)
    {
        if (column.Type == declared.Type || declared.Type.Is(TypeFamilies.Nested) || column.Type.Is(TypeFamilies.Nested))
        {
            return [];
        }

        (CodedColumn coded, Field to) = (CodedColumn.Of(column), new Field(name, declared.Type) { Format = declared.Format });
        CountedValue[] values = [.. coded.Present];
        (RepairStep[] Steps, ColumnType Type, long Count) dates = coded.IsText && declared.Format is null && declared.Type.Is(TypeFamilies.Temporal) ? TypeGuess.DateSteps(coded, values, level) : ([], declared.Type, 0);
        to = coded.IsText && declared.Format is null && declared.Type.Is(TypeFamilies.Number) ? TypeGuess.Best(name, values, decimalMark, declared.Type)?.Field ?? to : to;
        int[] Failing(Field field) => Conversion.Convert(TextChunk.Of(Array.ConvertAll(values, value => value.Text)), field, Allocator.Heap).Failed?.SetRows() ?? [];
        to = coded.IsText && declared.Format is null && declared.Type == ColumnType.Time ? Clocks.Select(clock => to with { Format = clock }).MinBy(field => Failing(field).Sum(at => (long)values[at].Count))! : to;
        int[] failed = Failing(to);
        long fitting = Math.Max(coded.PresentCount - failed.Sum(at => (long)values[at].Count), dates.Type == declared.Type ? dates.Count : 0);

        // Where so much would be lost, the contract's format is likelier to be wrong than the values.
        return fitting == coded.PresentCount || (level == RepairLevel.Full && fitting * 5 > coded.PresentCount * 4L && (dates.Steps is [] || dates.Count > 0))
            ? [.. failed.Length > 0 && dates.Type == declared.Type ? dates.Steps : [], TypeSteps.Cast(to, nullsInvalid: fitting < coded.PresentCount, $"the contract has it as {declared.Type}")]
            : [];
    }

    public RepairStep[] Default() => declared.Default is null ? []
        : [new("fill", new JsonObject { ["columns"] = List([name]), ["value"] = declared.Default, ["keepsNaN"] = IsFloat ? true : null, ["reason"] = "missing, so given the contract's default" })];

    /// <summary>A number outside an inclusive range is dealt with as an outlier is.</summary>
    public RepairStep[] Ranges(OutlierAction action) =>
    [
        .. from check in spec.Checks
           where check.Kind.Key is "between" or "atLeast" or "atMost" && declared.Type.Is(TypeFamilies.Number)
           let bounds = check.Resolve(declared.Type.Kind, _ => false)
           where bounds.All(bound => bound.Text is null || Literal.Parse(TypeKind.Float64, bound.Text) is { Real: > double.NegativeInfinity and < double.PositiveInfinity })
           select new RepairStep("outliers", new JsonObject
           {
               ["columns"] = List([name]),
               ["action"] = Word(action),
               ["low"] = bounds.FirstOrDefault(bound => bound.Role == ArgumentRole.LowerBound).Text,
               ["high"] = bounds.FirstOrDefault(bound => bound.Role == ArgumentRole.UpperBound).Text,
               ["reason"] = "outside the contract's range",
           }),
    ];

    private RepairStep Replace(Dictionary<string, string?> values, string reason) => new("replace", new JsonObject { ["columns"] = List([name]), ["values"] = Map(values), ["reason"] = reason });
}
