using Microsoft.CodeAnalysis;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Reports each way in which a shape is sure not to fit a schema.</summary>
internal sealed class SchemaFit(ShapeContext context, Shape shape, DeclaredTable table)
{
    private const int MostListed = 10;

    private readonly ILookup<string, ShapeColumn> exact = shape.Columns.ToLookup(column => column.Name);

    /// <summary>Binding converts values and looks at each for nulls, so only a type that no value could convert from is wrong.</summary>
    public void CheckBinding(SyntaxNode place, bool checksExtras) => Check(place, checksExtras, (has, wanted) =>
        has.Kind is { } kind && !wanted.HasOwnSpelling && !KindRules.MayConvert(kind, wanted.Kind) ? $"holds {kind.Name()}, which cannot become {wanted.Kind.Name()}" : null);

    /// <summary>Nothing converts a table that is only promised to have a shape.</summary>
    public void CheckPromise(SyntaxNode place) => Check(place, checksExtras: true, (has, wanted) =>
        has.Kind is { } kind && kind != wanted.Kind && !(kind.Is(TypeFamilies.Text) && wanted.Kind.Is(TypeFamilies.Text)) ? $"holds {kind.Name()}, not {wanted.Kind.Name()}"
        : has.IsNullable == true && !wanted.IsNullable && !wanted.HasDefault ? "may hold nulls"
        : null);

    private void Check(SyntaxNode place, bool checksExtras, Func<ShapeColumn, DeclaredColumn, string?> compare)
    {
        if (!context.IsReporting || shape.Record == table)
        {
            return;
        }

        ShapeColumn[] extras = checksExtras && table.ForbidsExtras ? [.. shape.Columns.Where(column => column.IsCertain && !table.MayClaim(column.Name))] : [];
        string[] differences =
        [
            .. table.Columns.Select(wanted => wanted.Column.IsSet ? DifferenceOfSet(wanted) : Difference(wanted, compare)).OfType<string>(),
            .. extras.Select(column => $"{Diagnostics.Quote(column.Name)} is extra, which is forbidden"),
        ];
        if (differences.Length > 0)
        {
            string listed = string.Join("; ", differences.Take(MostListed)) + (differences.Length > MostListed ? $"; and {differences.Length - MostListed} more." : ".");
            IEnumerable<ShapeColumn> meant = extras.Where(column => !table.IsSlip(column.Name, shape.Names));
            context.Report(Diagnostics.DoesNotFit, place, MissingProperties.Of(table, meant.Select(column => (column.Name, column.Kind, column.IsNullable != false))), shape.Title, table.Name, listed);
        }
    }

    private string? DifferenceOfSet(DeclaredColumn set) =>
        set.IsOptional || shape.IsOpen || shape.MayBeRicher || shape.Columns.Any(column => NameMatching.Loosen(column.Name).StartsWith(set.Prefix, StringComparison.Ordinal)) ? null : $"no column is in the set {Diagnostics.Quote(set.Column.Property.Name)}";

    private string? Difference(DeclaredColumn wanted, Func<ShapeColumn, DeclaredColumn, string?> compare)
    {
        if (wanted.Names.Select(name => exact[name].FirstOrDefault() ?? shape.Find(name)).FirstOrDefault(found => found is not null) is { } has)
        {
            bool isTheOne = has.IsCertain && (has.Name == wanted.Name || !Array.Exists(table.Columns, other => other.Name == has.Name));
            return isTheOne && compare(has, wanted) is { } problem ? $"{Diagnostics.Quote(has.Name)} {problem}" : null;
        }

        return wanted.IsOptional || !Array.TrueForAll(wanted.Names, name => context.Lacks(shape, name)) ? null
            : $"{Diagnostics.Quote(wanted.Name)} is missing" + (NameMatching.Nearest(wanted.Name, shape.Names.Where(name => !table.MayClaim(name))) is { } nearest ? $" (there is {Diagnostics.Quote(nearest)})" : "");
    }
}
