using System.Globalization;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Operations;

/// <summary>A column holds an enum by name, and C# computes with its number.</summary>
internal static class EnumNumbers
{
    public static ColumnType TypeOf(ClrType type) => Underlying(type).Mapping!.Type;

    public static object NumberOf(object member) => Convert.ChangeType(member, Convert.GetTypeCode(member), CultureInfo.InvariantCulture);

    public static Node Read(Node names, ClrType type)
    {
        Chunk numbers = NumbersOf(type);
        return Nodes.Call((x, allocator) => new Outcome(numbers.Gather(((DictionaryChunk)x[0]).Indices.As<int>(), allocator)), numbers.Type, names);
    }

    public static Node Write(Node number, ClrType type)
    {
        ColumnType column = type.Enum!.Type;
        long[] known = NumberCast.Run((FixedChunk)NumbersOf(type), ColumnType.Int64, CastMode.Wrapping, Allocator.Heap).Values.As<long>().ToArray();
        var codes = known.Index().DistinctBy(member => member.Item).ToDictionary(member => member.Item, member => member.Index);
        return Nodes.Call(
            (x, allocator) =>
            {
                FixedChunk indices = FixedChunk.Allocate(ColumnType.Int32, x[0].Length, allocator);
                Bitmap nameless = Bitmap.Allocate(indices.Length, allocator);
                PartialLoop.Run<long, int, Lookup>(((FixedChunk)x[0]).As<long>(), ((FixedChunk)x[0]).As<long>(), new(codes), indices.As<int>(), nameless.Words);
                return new Outcome(new DictionaryChunk(indices, EnumNames.Of(column).Entries) { Type = column }, Fault.Of($"a value of {type.Name} has no name to be held by", nameless));
            },
            column,
            Nodes.Cast(number, ColumnType.Int64, wrapping: true));
    }

    private static ClrType Underlying(ClrType type) => ClrType.Of(Enum.GetUnderlyingType(type.Plain));

    private static Chunk NumbersOf(ClrType type) => Underlying(type).Mapping!.WriteBoxed(Array.ConvertAll(type.Enum!.Values, NumberOf));

    private readonly struct Lookup(Dictionary<long, int> codes) : IPartial<long, int>
    {
        public bool TryApply(long a, long b, out int result) => codes.TryGetValue(a, out result);
    }
}
