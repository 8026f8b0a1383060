using TypedFrames.Generators.Model;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Whose table it is.</summary>
internal enum Host
{
    Frame,
    DataTable,
    DataReader,
    Arrow,
    DataFrame,
}

/// <summary>A column that a table has, or may have. A fact that is null is not known, and a name that is not surely spelt so matches the real one loosely.</summary>
internal sealed record ShapeColumn(string Name, TypeKind? Kind, bool? IsNullable, bool IsCertain = true, bool IsSpeltSo = true)
{
    /// <summary>The name by which it was read from a table.</summary>
    public string? AskedAs { get; init; }

    /// <summary>A column of which only the name is known, and that only loosely.</summary>
    public static ShapeColumn Perhaps(string name, TypeKind? kind = null) => new(name, kind, null, IsCertain: false);

    public ShapeColumn Or(ShapeColumn other) =>
        new(Name, Kind == other.Kind ? Kind : null, IsNullable == other.IsNullable ? IsNullable : null, IsCertain && other.IsCertain, IsSpeltSo && other.IsSpeltSo);
}

/// <summary>Columns that only the data can name, each of which starts with the prefix once it is loosened.</summary>
internal sealed record ColumnSet(string Prefix, TypeKind? Kind)
{
    public static ColumnSet Any { get; } = new("", null);
}

/// <summary>All the columns that a table can have.</summary>
internal sealed record Shape(EquatableArray<ShapeColumn> Columns) : Known
{
    public static Shape Unknown { get; } = Of([]).Opened();

    public Host Host { get; init; }

    public EquatableArray<ColumnSet> Sets { get; init; }

    /// <summary>Loosened names that have been dropped, and so are in no set.</summary>
    public EquatableArray<string> Gone { get; init; }

    /// <summary>The record whose columns these are, if they still are.</summary>
    public DeclaredTable? Record { get; init; }

    /// <summary>Whether it came from code that is not followed, which may have added a column.</summary>
    public bool MayBeRicher { get; init; }

    public bool IsOpen => Sets.Count > 0;

    /// <summary>Whether its columns are just these.</summary>
    public bool IsExact => !IsOpen && Columns.All(column => column.IsCertain);

    public string Title => Record is not null ? $"'{Record.Name}'" : Host == Host.Frame ? "The frame" : "The table";

    public string[] Names => [.. Columns.Select(column => column.Name)];

    /// <summary>The column that a name finds, or null if it can find none.</summary>
    public ShapeColumn? Find(string name)
    {
        if (Columns.FirstOrDefault(column => column.Name == name) is { } exact)
        {
            return exact;
        }

        string loose = NameMatching.Loosen(name);
        return Columns.Where(column => NameMatching.Loosen(column.Name) == loose).ToArray() switch
        {
            [var only] => only,
            [] => Gone.Contains(loose) ? null : Sets.Where(set => loose.StartsWith(set.Prefix, StringComparison.Ordinal)).ToArray() switch
            {
                [] => null,
                var sets => ShapeColumn.Perhaps(name, sets is [var set] ? set.Kind : null),
            },
            _ => ShapeColumn.Perhaps(name),
        };
    }

    /// <summary>The same, with any other columns.</summary>
    public Shape Opened() => this with { Sets = new([ColumnSet.Any]), Gone = default };

    /// <summary>Other columns in the place of the known ones.</summary>
    public Shape With(IEnumerable<ShapeColumn> columns) => this with { Columns = columns.ToEquatable(), Record = null };

    /// <summary>These columns and no others.</summary>
    public static Shape Of(IEnumerable<ShapeColumn> columns) => new(columns.ToEquatable());

    /// <summary>Some of its rows, which may be just those with no nulls.</summary>
    public Shape Screened() => Columns.Any(column => column.IsNullable == true) ? this with { Columns = new(Columns.Select(column => column with { IsNullable = column.IsNullable & null })) } : this;

    public Shape Without(IReadOnlyCollection<ShapeColumn> dropped)
    {
        string[] gone = [.. dropped.Select(column => NameMatching.Loosen(column.Name))];
        return With(Columns.Where(column => !dropped.Contains(column))) with { Gone = Gone.Union(gone).ToEquatable() };
    }

    /// <summary>Puts one column in the place of another, or last if that is not among the known ones.</summary>
    public Shape Replacing(ShapeColumn old, ShapeColumn @new) => With(Columns.Contains(old) ? Columns.Select(column => column == old ? @new : column) : Columns.Append(@new));

    /// <summary>After something has been done to a column whose name is not known.</summary>
    public Shape Blurred(Func<ShapeColumn, ShapeColumn> change) =>
        With(Columns.Select(column => column.Or(change(column)))) with { Sets = Sets.Select(set => set with { Kind = null }).ToEquatable() };

    /// <summary>What holds whichever of the two it is.</summary>
    public Shape Or(Shape other)
    {
        static ShapeColumn Merge(ShapeColumn column, Shape other) => other.Find(column.Name) is { } twin
            ? column.Or(twin with { IsCertain = twin.IsCertain && twin.Name == column.Name })
            : column with { IsCertain = false };
        var own = new HashSet<string>(Names);
        return new(Columns.Select(column => Merge(column, other)).Concat(other.Columns.Where(column => !own.Contains(column.Name)).Select(column => Merge(column, this))).ToEquatable())
        {
            Host = Host,
            Sets = Sets.Union(other.Sets).ToEquatable(),
            Gone = Gone.Intersect(other.Gone).ToEquatable(),
            Record = Record == other.Record ? Record : null,
            MayBeRicher = MayBeRicher || other.MayBeRicher,
        };
    }
}
