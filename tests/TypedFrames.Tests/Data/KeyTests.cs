using TypedFrames.Data;
using TypedFrames.Foundation;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Data;

public class KeyTests
{
    [Theory]
    [InlineData("I64")]
    [InlineData("I8")]
    [InlineData("F32")]
    [InlineData("MaybeReal")]
    [InlineData("MaybeFlag")]
    [InlineData("MaybeText")]
    [InlineData("I8", "MaybeInt", "U16", "Flag")]
    [InlineData("I64", "F64")]
    [InlineData("Text", "MaybeText")]
    [InlineData("Flag", "Text", "MaybeInt")]
    public void Repeats_are_those_that_a_hash_set_finds_across_batches_of_every_length(params string[] columns)
    {
        Frame frame = Frame.From(Everything.Random(1, 16_000));
        using var set = new KeySet(0);
        var seen = new HashSet<object[]>(EqualityComparer<object[]>.Create((a, b) => a.SequenceEqual(b), key => key.Aggregate(0, HashCode.Combine)));
        var random = new Random(1);
        foreach (int length in Lengths)
        {
            int start = random.Next(16_000 - length);
            KeyColumn keys = KeyColumn.Of([.. columns.Select(column => frame[column].Data.Chunks[0].Slice(start, length))], Allocator.Heap);
            IEnumerable<object[]> rows = Enumerable.Range(start, length).Select(row => columns.Select(column => frame[column][row]).ToArray());

            AssertSame(rows.Select(key => !key.Contains(null) && !seen.Add(key)), set.Add(keys, Allocator.Heap).Flags());
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(200_000)]
    [InlineData(131_072)]
    public void A_set_of_numbers_keeps_every_key_as_it_grows_whatever_it_was_told_to_expect(long expected)
    {
        var random = new Random(1);
        long[] values = [.. Enumerable.Range(0, 200_000).Select(_ => (long)random.Next(400_000) << 40)], asked = [.. Enumerable.Range(0, 5000).Select(value => (long)value << 40)];
        static KeyColumn Keys(long[] numbers) => KeyColumn.Of([FixedChunk.Of<long>(ColumnType.Int64, numbers)], Allocator.Heap);
        using var set = new KeySet(expected);
        var seen = new HashSet<long>();

        AssertSame(values.Select(value => !seen.Add(value)), set.Add(Keys(values), Allocator.Heap).Flags());
        AssertSame(asked.Select(value => !seen.Contains(value)), set.Lacks(Keys(asked), Allocator.Heap).Flags());
        Assert.InRange(set.Bytes, 8L * seen.Count, 24L * seen.Count);
    }

    [Fact]
    public void The_one_key_that_hashes_to_a_free_slot_is_still_counted()
    {
        var repeats = new ulong[1];
        using var set = new TypedFrames.Kernels.NumberKeySet(0);
        set.Add([0, 5, 0, 5, 0], [], repeats);
        Assert.Equal(0b11100UL, repeats[0]);
    }
}
