using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers;

/// <summary>A schema with the settings that hold for it, wherever in its bases and lenders they are written. Each is read once for all the analyzers.</summary>
internal sealed class DeclaredTable
{
    private static readonly ConditionalWeakTable<Compilation, ConcurrentDictionary<INamedTypeSymbol, DeclaredTable>> Known = new();

    private readonly Lazy<DeclaredColumn[]> columns;

    private DeclaredTable(Schema schema)
    {
        Schema = schema;
        columns = new(() =>
        {
            ILookup<string, AttributeData>[] levels = [.. Levels(schema.Type, [])];
            AttributeData[] ofTable = [.. schema.Type.SelfAndBases().SelectMany(type => type.GetAttributes()).Where(attribute => attribute.AttributeClass.Is(DeclaredColumn.NullValues))];
            return [.. schema.Columns.Select(column => new DeclaredColumn(column, levels.Select(level => level[column.Property.Name]).Append(ofTable).Aggregate(Array.Empty<AttributeData>(), Overlay)))];
        });
    }

    public Schema Schema { get; }

    public string Name => Schema.Type.Name;

    public DeclaredColumn[] Columns => columns.Value;

    /// <summary>The name of its member of ExtraColumns.</summary>
    public string ExtraColumns => Schema.Type.SelfAndBases().Select(type => type.Attribute(KnownNames.FrameSchema)?.NamedArgument("ExtraColumns"))
        .FirstOrDefault(given => given is not null) is { Type: { } type, Value: var value } ? Code.Member(type, value)?.Name ?? "Allow" : "Allow";

    public bool ForbidsExtras => ExtraColumns == "Forbid";

    public DeclaredColumn[] Sets => field ??= Array.FindAll(Columns, column => column.Column.IsSet);

    private HashSet<string> LooseNames => field ??= [.. Columns.Except(Sets).SelectMany(column => column.Names).Select(NameMatching.Loosen)];

    public static DeclaredTable Of(INamedTypeSymbol record, Compilation compilation) =>
        Known.GetValue(compilation, _ => new(SymbolEqualityComparer.Default)).GetOrAdd(record, type => new DeclaredTable(SchemaReader.Read(type, compilation.Assembly)));

    /// <summary>Whether some column might take one of that name from the data.</summary>
    public bool MayClaim(string name) => NameMatching.Loosen(name) is var loose && (LooseNames.Contains(loose) || Array.Exists(Sets, set => loose.StartsWith(set.Prefix, StringComparison.Ordinal)));

    /// <summary>Whether one of the data's names is likely a slip for a column that the data lacks.</summary>
    public bool IsSlip(string name, string[] names) =>
        NameMatching.Nearest(name, Columns.Select(column => column.Name).Where(own => NameMatching.Find(own, names) == NameMatching.Missing)) is not null;

    /// <summary>An attribute hides those of its type that come from further away.</summary>
    private static AttributeData[] Overlay(AttributeData[] nearer, IEnumerable<AttributeData> further) =>
        [.. nearer, .. further.Where(attribute => !Array.Exists(nearer, own => SymbolEqualityComparer.Default.Equals(own.AttributeClass, attribute.AttributeClass)))];

    private static IEnumerable<ILookup<string, AttributeData>> Levels(INamedTypeSymbol record, HashSet<string> seen) => record.SelfAndBases().Where(type => seen.Add(type.ToDisplayString())).SelectMany(type =>
        type.GetAttributes().Where(attribute => attribute.AttributeClass.Is(KnownNames.ColumnsFrom)).Select(attribute => attribute.AttributeClass!.TypeArguments[0]).OfType<INamedTypeSymbol>()
            .SelectMany(lender => Levels(lender, seen))
            .Prepend(type.GetMembers().OfType<IPropertySymbol>().Concat<ISymbol>(SchemaReader.ConstructorParameters(type))
                .SelectMany(member => member.GetAttributes(), (member, attribute) => (member.Name, attribute))
                .ToLookup(written => written.Name, written => written.attribute, StringComparer.OrdinalIgnoreCase)));
}

/// <summary>A column, with every attribute that holds for it.</summary>
internal sealed class DeclaredColumn(SchemaColumn column, AttributeData[] attributes)
{
    public const string NullValues = "TypedFrames.NullValuesAttribute";

    public SchemaColumn Column => column;

    public AttributeData[] Attributes => attributes;

    public string Name => column.Name;

    public TypeKind Kind => column.Shape.Kind;

    public bool IsNullable => column.Shape.IsNullable;

    public bool IsOptional => attributes.Find("TypedFrames.OptionalColumnAttribute") is not null;

    public bool HasDefault => attributes.Find("TypedFrames.DefaultToAttribute") is not null;

    /// <summary>Whether a format or words for null change how its values are read.</summary>
    public bool HasOwnSpelling => (attributes.Find("TypedFrames.WrittenAsAttribute") ?? attributes.Find(NullValues)) is not null;

    /// <summary>Its name, and then its former ones.</summary>
    public string[] Names => field ??=
    [
        Name,
        .. attributes.Find("TypedFrames.FormerNamesAttribute")?.ConstructorArguments is [{ Kind: TypedConstantKind.Array, IsNull: false } former] ? former.Values.Select(name => name.Value).OfType<string>() : [],
    ];

    /// <summary>What the loosened name of each column in its set must start with.</summary>
    public string Prefix => field ??= attributes.Find(KnownNames.ColumnsMatching)?.ConstructorArguments is [{ Value: string pattern }] && !pattern.Contains('|')
        ? NameMatching.Loosen(string.Concat(pattern.TakeWhile((letter, at) => (char.IsLetterOrDigit(letter) || letter is '_' or '-' or ' ') && pattern.ElementAtOrDefault(at + 1) is not ('?' or '*' or '{'))))
        : "";
}
