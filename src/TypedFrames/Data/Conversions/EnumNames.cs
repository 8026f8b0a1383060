using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>An enum's names as a dictionary, which all chunks of that type share.</summary>
internal sealed class EnumNames
{
    private static readonly ConditionalWeakTable<ColumnType, EnumNames> Known = [];
    private readonly ColumnType type;
    private readonly Dictionary<byte[], int> codes;

    private EnumNames(ColumnType type)
    {
        this.type = type;
        Entries = TextChunk.Of(type.Names);
        codes = type.Names.Index().ToDictionary(name => Encoding.UTF8.GetBytes(name.Item), name => name.Index, new ByteComparer());
    }

    public TextChunk Entries { get; }

    public static EnumNames Of(ColumnType type) => Known.GetValue(type, type => new EnumNames(type));

    public static FrameException Nameless(string type) =>
        new(ErrorCodes.WrongType, $"A value of {type} has no name, and enums are held by name.", "Give it one, or use an integer column.");

    /// <summary>The text with each member's number replaced by its name. If a name is itself an integer, a number could mean either, and none is.</summary>
    public TextChunk NameNumbers(TextChunk text)
    {
        if (type.Members.Length == 0 || Array.Exists(type.Names, name => Int128.TryParse(name, CultureInfo.InvariantCulture, out _)))
        {
            return text;
        }

        var names = type.Members.Zip(type.Names).DistinctBy(member => member.First).ToDictionary(member => member.First.ToString("D"), member => member.Second);
        return TextChunk.Of([.. Enumerable.Range(0, text.Length).Select(row => text.TextAt(row) is { } value ? names.GetValueOrDefault(value, value) : null)]);
    }

    public Converted Encode(TextChunk text, Allocator allocator)
    {
        FixedChunk indices = FixedChunk.Allocate(ColumnType.Int32, text.Length, allocator);
        Span<int> target = indices.As<int>();
        Span<bool> unknown = allocator.Allocate<bool>(text.Length).As<bool>();
        TextView view = text.View;
        Dictionary<byte[], int>.AlternateLookup<ReadOnlySpan<byte>> lookup = codes.GetAlternateLookup<ReadOnlySpan<byte>>();
        for (int row = 0; row < target.Length; row++)
        {
            unknown[row] = !lookup.TryGetValue(view[row], out target[row]);
        }

        return Converted.Of(new DictionaryChunk(indices, Entries) { Type = type, Validity = text.Validity }, BoolChunk.From(unknown, allocator).Values, allocator);
    }
}
