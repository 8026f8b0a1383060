using System.Collections.Concurrent;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Repair.Models;

namespace TypedFrames.Synthesis;

/// <summary>What one attempt at a table is made from.</summary>
internal sealed record Recipe(Scope Scope, Rule[] Rules, int Rows, ulong Seed)
{
    public double NullRate { get; init; }

    public DateTimeOffset Now { get; init; }

    public CancellationToken Cancellation { get; init; }

    /// <summary>The columns that are not to be made, by their places, in morsels.</summary>
    public IReadOnlyDictionary<int, ColumnData> Given { get; init; } = new Dictionary<int, ColumnData>();

    /// <summary>For each foreign key whose table is there, its different keys.</summary>
    public IReadOnlyDictionary<Rule, Chunk[]> Parents { get; init; } = new Dictionary<Rule, Chunk[]>();

    /// <summary>The statistics that values are to keep close to, since chance has missed them.</summary>
    public IReadOnlyCollection<Rule> Steered { get; init; } = [];

    /// <summary>The columns that are steered by narrowing their range, since shaping it has missed.</summary>
    public IReadOnlyCollection<ColumnNode> Narrowed { get; init; } = [];

    /// <summary>Whether bounds are left to chance, since having them all may be what fails.</summary>
    public bool SkipsEdges { get; init; }

    /// <summary>A column that is to stay at the one bound that it has.</summary>
    public int? Pinned { get; init; }

    /// <summary>Shared by all attempts, since each takes long to build.</summary>
    public ConcurrentDictionary<string, Language> Languages { get; } = [];

    /// <summary>Those that stand in this scope, and not inside its lists and structs.</summary>
    public IEnumerable<Rule> OwnRules => Rules.Where(rule => rule.Site.Scope.Path.SequenceEqual(Scope.Path));

    public static string TitleOf(Rule rule) => rule.Column is { } column ? $"{rule.Site.Scope.TitleOf(column)} {rule.Check.Name}" : rule.Check.Name;

    public static FrameException Unmet(IEnumerable<string> titles, string why) => new(
        ErrorCodes.Unsatisfiable,
        Wording.Printable($"No data was found that meets {string.Join(" and ", titles.Distinct().Select(title => Wording.Quote(title)))}: {why}."),
        "If the contract can be met, give the columns that this needs, or ask for another number of rows.");

    public Recipe Varied(long by) => this with { Seed = SplitMix.Mix(Seed + SplitMix.Mix((ulong)by + 1)) };
}
