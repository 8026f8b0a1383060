using TypedFrames.Repair.Detection;
using TypedFrames.Repair.Models;

namespace TypedFrames.Tests.Repair;

public class NearDuplicateTests
{
    [Theory]
    [InlineData(0.5)]
    [InlineData(0.85)]
    [InlineData(1)]
    public void Jaccard_finds_nearly_all_that_every_pair_would_and_nothing_else(double least)
    {
        var random = new Random(1);
        List<string[]> rows = [];
        while (rows.Count < 600)
        {
            string[] row = rows.Count < 200 ? [.. Enumerable.Range(0, 14).Select(_ => $"w{random.Next(20)}")] : [.. rows[random.Next(200)]];
            for (int changes = random.Next(6); changes > 0; changes--)
            {
                row[random.Next(14)] = $"w{random.Next(20)}";
            }

            rows.Add(row);
        }

        bool AreNear(int one, int other) => rows[one].Zip(rows[other]).Count(cells => cells.First == cells.Second) is var shared && shared / (28.0 - shared) >= least;
        int[] found = NearDuplicates.ByJaccard(rows.Count, at => rows[at], least, default), expected = ByEveryPair(rows.Count, AreNear);
        Assert.All(found.Index(), match => Assert.True(match.Item < 0 || (match.Item < match.Index && found[match.Item] < 0 && AreNear(match.Index, match.Item))));
        Assert.InRange(found.Count(original => original >= 0), Math.Max(0.98 * expected.Count(original => original >= 0), 30), 600);
    }

    [Fact]
    public void Words_lose_their_case_and_order_but_keep_their_column_and_sign()
    {
        string[][] rows = [["Ada King", "-1.5"], ["KING, ada", "-1.5"], ["-1.5", "Ada King"], ["Ada King", "1.5"], [null, ""], ["", null]];
        Assert.Equal([-1, 0, -1, -1, -1, 4], NearDuplicates.ByJaccard(rows.Length, at => rows[at], 0.85, default));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Edits_find_what_every_pair_would(int most)
    {
        var random = new Random(2);
        List<string> texts = [];
        while (texts.Count < 500)
        {
            string text = texts.Count < 150 ? new string(random.GetItems("abcdefgh".AsSpan(), random.Next(16))) : texts[random.Next(texts.Count)];
            int at = random.Next(Math.Max(text.Length - 1, 0));
            texts.Add(text.Length < 2 ? text : random.Next(3) switch { 0 => text.Remove(at, 1), 1 => text.Insert(at, "x"), _ => $"{text[..at]}{text[at + 1]}{text[at]}{text[(at + 2)..]}" });
        }

        Assert.Equal(ByEveryPair(texts.Count, (one, other) => EditDistance.AtMost(texts[one], texts[other], most) <= most), NearDuplicates.ByEdits(texts.Count, at => texts[at], most, default));
    }

    [Fact]
    public void An_equal_row_is_found_however_crowded_its_buckets()
    {
        string TextAt(int row) => $"the same long start of every row {SplitMix.Mix((ulong)row % 3000):x}";
        int[] expected = [.. Enumerable.Range(0, 6000).Select(row => Math.Max(row - 3000, -1))];
        Assert.Equal(expected, NearDuplicates.ByEdits(6000, TextAt, 2, default));
        Assert.Equal(expected, NearDuplicates.ByJaccard(6000, row => [TextAt(row)], 0.85, default));
    }

    [Fact]
    public void A_search_can_be_cancelled()
    {
        Assert.Throws<OperationCanceledException>(() => NearDuplicates.ByEdits(1, _ => "", 1, new CancellationToken(canceled: true)));
        Assert.Throws<OperationCanceledException>(() => NearDuplicates.ByJaccard(1, _ => [], 1, new CancellationToken(canceled: true)));
    }

    private static int[] ByEveryPair(int count, Func<int, int, bool> areNear)
    {
        int[] originals = new int[count];
        for (int row = 0; row < count; row++)
        {
            originals[row] = Enumerable.Range(0, row).FirstOrDefault(other => originals[other] < 0 && areNear(row, other), -1);
        }

        return originals;
    }
}
