using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Text.Patterns;

namespace TypedFrames.Contracts;

/// <summary>Refuses columns that make no sense, and settles what spans several declarations: groups and the row key.</summary>
internal static class ContractNormaliser
{
    public static ContractSpec Normalise(ContractSpec spec, bool isNested = false)
    {
        string[] names = Array.ConvertAll(spec.Columns, column => column.Name);
        if (names.Concat(spec.Groups.Select(group => group.Name)).CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new FrameException(ErrorCodes.BadContract, $"{spec.Name}: two columns or groups are named {Wording.Quote(repeated)}.", "Rename or remove one.");
        }

        spec = spec with { Groups = Array.ConvertAll(spec.Groups, group => (group.Name, Array.ConvertAll(group.Columns, name => names[Find(spec, name)]))) };
        Check Expand(Check check) => check with
        {
            Arguments = check.Kind is { TakesList: true, Roles: [ArgumentRole.Column] } && !check.Arguments.Contains(null) ? Ungrouped(spec, check.Arguments!) : check.Arguments,
            Per = Ungrouped(spec, check.Per),
        };
        ColumnSpec Settle(ColumnSpec column) => RequireSound(spec, isNested, column with
        {
            Checks = Array.ConvertAll(column.Checks, Expand),
            Inner = column.Inner is null ? null : Normalise(column.Inner, isNested: true),
        });
        return WithRowKey(spec with { Columns = Array.ConvertAll(spec.Columns, Settle), Checks = Array.ConvertAll(spec.Checks, Expand) });
    }

    /// <summary>The names, with each group's replaced by those of its columns.</summary>
    public static string[] Ungrouped(ContractSpec spec, string[] names) => [.. names.SelectMany(name => Array.Find(spec.Groups, group => group.Name == name).Columns ?? [name])];

    public static int Find(ContractSpec spec, string name)
    {
        string[] names = Array.ConvertAll(spec.Columns, column => column.Name);
        return NameMatching.Find(name, names) is >= 0 and var at
            ? at
            : throw new FrameException(ErrorCodes.UnknownColumn, $"{spec.Name} has no column {Wording.Quote(name)}.", NameMatching.Suggest(name, names, "columns"));
    }

    public static bool IsKey(Check check) => check.Kind == RowKeyAttribute.Kind;

    /// <summary>The columns that are each marked as the row key make one key together, and none of a key's columns may be null.</summary>
    private static ContractSpec WithRowKey(ContractSpec spec)
    {
        ColumnSpec[] marked = Array.FindAll(spec.Columns, column => column.Checks.Any(check => IsKey(check) && check.Arguments.Length == 0));
        Check[] checks = marked.Length < 2 ? spec.Checks : [JointKey(spec, marked), .. spec.Checks];
        string[] listed = [.. checks.Where(IsKey).SelectMany(check => check.Arguments).OfType<string>()];
        string[] names = Array.ConvertAll(spec.Columns, column => column.Name);
        bool IsPart(ColumnSpec column) => marked.Contains(column) || listed.Any(name => NameMatching.Find(name, names) is >= 0 and var at && names[at] == column.Name);
        return spec with
        {
            Checks = checks,
            Columns = Array.ConvertAll(spec.Columns, column => !IsPart(column) ? column : column.With(field => field with { IsNullable = false }) with
            {
                Checks = marked.Length < 2 ? column.Checks : Array.FindAll(column.Checks, check => !IsKey(check)),
            }),
        };
    }

    private static Check JointKey(ContractSpec spec, ColumnSpec[] marked)
    {
        Check[] parts = Array.ConvertAll(marked, column => column.Checks.First(IsKey));
        return Array.TrueForAll(parts, part => (part.Severity, part.Tolerance) == (parts[0].Severity, parts[0].Tolerance) && part.Per.SequenceEqual(parts[0].Per))
            ? parts[0] with
            {
                Arguments = [.. marked.Select(column => column.Name)],
                Tags = [.. parts.SelectMany(part => part.Tags).Union(marked.SelectMany(column => column.Tags))],
            }
            : throw new FrameException(
                ErrorCodes.BadContract, $"{spec.Name}: the parts of its row key differ in severity, tolerance or groups.", "Make them agree, or declare the key once, on the table.");
    }

    private static ColumnSpec RequireSound(ContractSpec owner, bool isNested, ColumnSpec column)
    {
        Field field = column.Resolved();
        string? problem = field switch
        {
            { IsOptional: true, IsNullable: false, Default: null } when column.Pattern is null => "it is optional, but is not nullable and has no default",
            { Format: { } format } when WrittenFormat.Problem(field.Type.Kind, format) is { } bad => bad,
            { Default: { } fallback } when Conversion.Convert(TextChunk.Of(fallback), field.Type, Allocator.Heap).Values.IsNull(0) => $"{field.Type} cannot hold its default, '{fallback}'",
            _ when column.Pattern is not null => isNested ? "only a table's own columns can be matched by a pattern" : Pattern.Problem(column.Pattern),
            _ => null,
        };
        return problem is null ? column : throw new FrameException(
            ErrorCodes.BadContract, Wording.Printable($"{column.Origin ?? owner.Name}: column '{column.Name}' is malformed: {problem}."), "Change its declaration.");
    }
}
