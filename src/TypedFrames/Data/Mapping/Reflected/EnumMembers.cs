using System.ComponentModel.DataAnnotations.Schema;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>An enum's members, in the order in which its column lists their names.</summary>
internal sealed class EnumMembers
{
    private readonly Dictionary<object, int> codes;

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The members of an enum are never trimmed.")]
    public EnumMembers(Type type)
    {
        FieldInfo[] members = [.. type.GetFields(BindingFlags.Public | BindingFlags.Static).OrderBy(member => member.MetadataToken)];
        Name = type.Name;
        Values = Array.ConvertAll(members, member => member.GetValue(null)!);
        Names = Array.ConvertAll(members, member => member.GetCustomAttribute<NamedAttribute>()?.Name ?? member.GetCustomAttribute<ColumnAttribute>()?.Name ?? member.Name);
        codes = Values.Index().DistinctBy(member => member.Item).ToDictionary(member => member.Item, member => member.Index);
    }

    public string Name { get; }

    public object[] Values { get; }

    /// <summary>What each is called in data.</summary>
    public string[] Names { get; }

    public bool CanBeColumn => Names.Length > 0 && Names.Distinct().Count() == Names.Length;

    public ColumnType Type => field ??= ColumnType.Enum(Names);

    /// <summary>What a value is called in data, or its number if it has no name.</summary>
    public string Spell(Enum value) => codes.TryGetValue(value, out int code) ? Names[code] : value.ToString("D");

    public object Read(Chunk chunk, int row) => Values[((DictionaryChunk)chunk).Indices.As<int>()[row]];

    public Chunk Write(object[] values)
    {
        FixedChunk indices = FixedChunk.Allocate(ColumnType.Int32, values.Length, Allocator.Heap);
        for (int row = 0; row < values.Length; row++)
        {
            indices.As<int>()[row] = codes.TryGetValue(values[row], out int code) ? code : throw EnumNames.Nameless(Name);
        }

        return new DictionaryChunk(indices, EnumNames.Of(Type).Entries) { Type = Type };
    }
}
