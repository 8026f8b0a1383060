using System.Globalization;
using TypedFrames.Contracts;
using TypedFrames.Foundation;

namespace TypedFrames.Validation;

/// <summary>What is done with the rows.</summary>
internal enum RunMode
{
    Validate,
    Read,
    Split,
}

/// <summary>Which checks and which rows a run takes in.</summary>
internal static class RunPlan
{
    /// <summary>The options without those that the verb does not honour. A frame's rows are all checked, and a split is never reduced.</summary>
    public static FrameValidationOptions Honoured(FrameValidationOptions options, RunMode mode) => mode switch
    {
        RunMode.Validate => options,
        RunMode.Read => options with { Head = null, Sample = null, StopAtFirstFailure = false },
        _ => Honoured(options, RunMode.Read) with { Depth = ValidationDepth.Full, Tags = null },
    };

    public static bool Runs(PlannedCheck check, ColumnBinding binding, FrameValidationOptions options, RunMode mode)
    {
        if (check.Rule is not { } rule)
        {
            bool isWanted = options.Depth != ValidationDepth.Off || (mode != RunMode.Validate && check.Name != PlannedCheck.Extra);
            return isWanted && (check.Name == PlannedCheck.Present || !Array.Exists(check.Needs, binding.Lacks));
        }

        // There is no figure to judge in an optional column that is absent.
        bool isAbsent = !check.IsOnRows && check.Needs.Length > 0 && (rule.Site.Subject is not null || check.Scope.Path.Length > 0) && binding.Sources[TopColumn(rule)] < 0;
        return !isAbsent && !Array.Exists(check.Needs, binding.Lacks)
            && (options.Depth == ValidationDepth.Full || (options.Depth == ValidationDepth.Shape && rule.Form is ShapeForm))
            && !(rule.Form.NeedsAllRows && (options.Head is not null || options.Sample is not null));
    }

    public static bool IsSelected(PlannedCheck check, FrameContract contract, FrameValidationOptions options) => options.Tags is null || check.Rule is not { } rule
        || TagsOf(rule, contract).Intersect(options.Tags).Any();

    /// <summary>A check's own tags, and those of its column and of each list or struct around that.</summary>
    public static IEnumerable<string> TagsOf(Rule rule, FrameContract contract)
    {
        IEnumerable<string> tags = rule.Check.Tags;
        ContractSpec? table = contract.Spec;
        foreach (int column in rule.Site.Subject is { } subject ? [.. rule.Site.Scope.Path, subject.Index] : rule.Site.Scope.Path)
        {
            (tags, table) = (tags.Concat(table!.Columns[column].Tags), table.Columns[column].Inner);
        }

        return tags;
    }

    /// <summary>In words, each way in which the options reduce a run.</summary>
    public static IEnumerable<string> Reductions(FrameValidationOptions options)
    {
        const string OnlyRows = "and no check that needs them all";
        string?[] reductions =
        [
            options.Depth switch { ValidationDepth.Off => "validation is off", ValidationDepth.Shape => "only the shape was checked", _ => null },
            options.Tags is null ? null : $"only the checks tagged {string.Join(" or ", options.Tags.Select(Wording.Quote))} ran",
            options.Head is { } head ? $"at most the first {Wording.Count(head, "row")} were checked, {OnlyRows}" : null,
            options.Sample is { } share ? string.Create(CultureInfo.InvariantCulture, $"a sample of {share * 100:0.######}% of the rows was checked (seed {options.Seed}), {OnlyRows}") : null,
        ];
        return reductions.OfType<string>();
    }

    private static int TopColumn(Rule rule) => rule.Site.Scope.Path is [var top, ..] ? top : rule.Site.Column.Index;
}
