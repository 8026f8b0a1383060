using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Analyzers.Files;
using TypedFrames.Shared;
using YamlDotNet.Core;

namespace TypedFrames.Analyzers;

/// <summary>Reports changes from a contract file that <c>typedframes diff</c> would call breaking, as far as names, types, nullability and literal bounds go.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LockAnalyzer() : FileAnalyzer("Lock", Diagnostics.BrokenLock)
{
    private const string Advice = "Undo that, or agree it with them and save the contract again.";

    private protected override IEnumerable<FileProblem> Compare(DeclaredTable table, string path, string text, Compilation compilation)
    {
        try
        {
            return LockedColumn.Read(text, compilation) is { } locked ? Compare(table, locked) : [new("its formatVersion is newer than this version of TypedFrames. Upgrade it.")];
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            return [new($"the file is not a contract, from line {Math.Max((error as YamlException)?.End.Line ?? 1, 1)} on. Load it with typedframes diff to see why.")];
        }
    }

    private static List<FileProblem> Compare(DeclaredTable table, LockedColumn[] locked)
    {
        List<FileProblem> problems =
        [
            .. locked.Where(column => column.UnknownType is not null).Select(column =>
                new FileProblem($"the file gives {Diagnostics.Quote(column.Name)} the unknown type {Diagnostics.Quote(column.UnknownType!)}. Correct the file.")),
        ];
        var unmatched = locked.GroupBy(column => column.Name).ToDictionary(same => same.Key, same => same.First());
        var current = new HashSet<string>(table.Columns.Select(column => column.Name));
        foreach (DeclaredColumn column in table.Columns)
        {
            LockedColumn? old = column.Names.Where((name, at) => (at == 0 || !current.Contains(name)) && unmatched.ContainsKey(name)).Select(name => unmatched[name]).FirstOrDefault();
            unmatched.Remove(old?.Name ?? column.Name);
            IEnumerable<(string What, string Whom)> changes = old is not null ? Changes(old, LockedColumn.Of(column), column.HasDefault)
                : column.IsOptional ? []
                : [("is new and not optional", "writers")];
            problems.AddRange(changes.Select(change => new FileProblem($"{Diagnostics.Quote(column.Name)} {change.What}, which breaks {change.Whom}. {Advice}", column)));
        }

        problems.AddRange(locked.Where(column => unmatched.Remove(column.Name)).Select(gone =>
            new FileProblem($"{Diagnostics.Quote(gone.Name)} is gone, which breaks readers. {Advice}", Fixes: MissingProperties.Of(table, [(gone.Name, gone.Kind, gone.IsNullable)]))));
        return problems;
    }

    private static IEnumerable<(string What, string Whom)> Changes(LockedColumn old, LockedColumn now, bool hasDefault)
    {
        static string Type(LockedColumn column) => column.Kind!.Value.Name() + (column.Details.Length == 0 ? "" : $"({string.Join(", ", column.Details)})");
        static string Spell(CheckArgument[] bounds) => bounds.Length == 0 ? "unbounded" : ArgumentRules.DescribeBounds(bounds);
        if (old.Name != now.Name)
        {
            yield return ($"was called {Diagnostics.Quote(old.Name)}", "readers");
        }

        if (old.Kind is not null && Type(old) != Type(now))
        {
            yield return ($"has changed from {Type(old)} to {Type(now)}", "readers or writers");
        }
        else if (old is { Kind: { } kind, Bounds: { } before } && now.Bounds is { } after && Ends(kind, before) is var a && Ends(kind, after) is var b && a != b)
        {
            (bool isWider, bool isNarrower) = (b.Low.CompareTo(a.Low) < 0 || b.High.CompareTo(a.High) > 0, b.Low.CompareTo(a.Low) > 0 || b.High.CompareTo(a.High) < 0);
            yield return ($"was {Spell(before)}, and is now {Spell(after)}", !isNarrower ? "readers" : !isWider ? "writers" : "readers and writers");
        }

        if (old.IsNullable != now.IsNullable && (now.IsNullable || !hasDefault))
        {
            yield return now.IsNullable ? ("may now be null", "readers") : ("may no longer be null", "writers");
        }
    }

    private static ((decimal, double) Low, (decimal, double) High) Ends(Shared.TypeKind kind, CheckArgument[] bounds) => ArgumentRules.Range(kind, bounds) is var range && kind.Is(TypeFamilies.Float)
        ? ((0, range.Low.Real), (0, range.High.Real))
        : ((range.Low.Exact, 0), (range.High.Exact, 0));
}
