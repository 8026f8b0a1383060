using System.Text;
using TypedFrames.Kernels;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Kernels;

public class TextKernelTests
{
    [Fact]
    public void Lengths_are_those_of_runes_and_of_strings()
    {
        var random = new Random(1);
        foreach ((VectorWidth width, int length) in Widths.SelectMany(width => Lengths.Select(length => (width, length))))
        {
            string[] pieces = length % 2 == 0 ? ["a", "bc"] : ["a", "é", "日", "😀"];
            string[] values = [.. Enumerable.Range(0, length).Select(_ => random.Text(5, pieces))];
            int[] lengths = new int[length];
            TextLengths.Count(Sliced(values).View, utf16: false, lengths, width);
            AssertSame(values.Select(value => value.EnumerateRunes().Count()), lengths);
            TextLengths.Count(Sliced(values).View, utf16: true, lengths, width);
            AssertSame(values.Select(value => value.Length), lengths);
        }
    }

    [Theory]
    [InlineData(1, 3)]
    [InlineData(5, 3)]
    [InlineData(200, 7)]
    [InlineData(8, 20)]
    [InlineData(900, 6)]
    public void A_set_holds_what_a_hash_set_holds(int members, int longest)
    {
        var random = new Random(members);
        string[] pieces = ["a", "b", "\0", "é", "\u0001"];
        foreach (int length in Lengths)
        {
            string[] set = [.. Enumerable.Range(0, members).Select(_ => random.Text(longest, pieces))];
            string[] values = [.. Enumerable.Range(0, length).Select(_ => random.Pick(set) + random.Pick("", "", "\0", "a", new string('a', 256)))];
            Bitmap bits = Dirty(length);
            new TextSet(set.Select(Encoding.UTF8.GetBytes)).Contains(Sliced(values).View, bits.Words);
            AssertSame(values.Select(set.ToHashSet().Contains), bits.Flags());
        }
    }

    [Theory]
    [InlineData(2, 1, true)]
    [InlineData(2, 16, true)]
    [InlineData(3, 4, true)]
    [InlineData(7, 8, false)]
    [InlineData(40, 2, false)]
    public void Few_short_keys_are_numbered_as_they_turn_up_and_others_are_declined(int longest, int width, bool areFew)
    {
        var random = new Random(longest);
        string[] texts = [.. Enumerable.Range(0, 5000).Select(_ => random.Text(longest, ["a", "\0", "\u0001", "\u0002"]))];
        byte[][] numbers = [.. texts.Select(_ => new byte[width])];
        Array.ForEach(numbers, number => number[random.Pick(0, width - 1)] = (byte)random.Next(3));
        int[] groups = new int[texts.Length], firsts = new int[texts.Length];
        var few = new FewKeys(groups, firsts);

        Assert.Equal(areFew, few.TrySplit(Sliced(texts).View) && few.TrySplit(numbers.SelectMany(number => number).ToArray(), width));
        if (areFew)
        {
            var keys = texts.Zip(numbers.Select(Convert.ToHexString)).ToList();
            var distinct = keys.Distinct().ToList();
            AssertSame(keys.Select(key => distinct.IndexOf(key)), groups);
            AssertSame(distinct.Select(key => keys.IndexOf(key)), firsts[..few.Count]);
        }
    }
}
