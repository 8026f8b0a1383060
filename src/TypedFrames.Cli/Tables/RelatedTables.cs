using System.CommandLine;
using TypedFrames.Contracts;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>The flags that give the tables which foreign keys refer to.</summary>
internal static class RelatedTables
{
    public static IEnumerable<string> Of(FrameContract contract) => contract.Rules.Select(rule => rule.Form).OfType<ReferenceForm>().Select(key => key.Table).Distinct();

    public static FrameSet Add(FrameSet tables, Option<string[]> flag, ParseResult parsed, Func<string, FrameSource> find) =>
        (parsed.GetValue(flag) ?? []).Aggregate(tables, (all, table) => table.Split('=', 2) is [{ Length: > 0 } name, var place] && !all.Has(name)
            ? all.Add(name, find(place))
            : throw new FrameException(ErrorCodes.Usage, $"{flag.Name} is given {Wording.Quote(table)}.", $"Give each table once, as {flag.HelpName!.ToUpperInvariant()}."));

    public static void RequireUsed(Option flag, FrameSet tables, FrameContract contract) => Flags.RequireKnown(flag, tables.Names, Of(contract), "tables");
}
