using System.Text.RegularExpressions;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text.Patterns;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Text;

public class PatternTests
{
    private static readonly string[] Atoms =
    [
        "a", "b", "A", "1", "-", "é", "😀", ".", @"\.", @"\d", @"\w", @"\s", @"\W", @"\n", "[ab]", "[^a]", "[a-z0-9]", "[]a]", @"[a\]]", "[a-z-[b]]",
        @"\p{L}", @"\P{Lu}", @"\x61", @"\u00e9", "{", "}", "]", "{,2}", " ", "#",
    ];

    private static readonly string[] Pieces = ["a", "a", "b", "A", "1", "-", ".", "é", "É", "😀", "٣", "\n", " ", "]", "{", "\u212A"];

    [Fact]
    public void Matching_agrees_with_Regex_on_generated_patterns_and_texts()
    {
        var random = new Random(1);
        int withTable = 0, matches = 0;
        for (int round = 0; round < 600; round++)
        {
            string pattern = random.Pick("", "", "", "", "^", "(?i)") + Generate(random, depth: 2) + random.Pick("", "", "$");
            string[] pieces = round % 6 == 0 ? Pieces : [.. Pieces.Where(piece => char.IsAscii(piece[0]))];
            string[] texts = [.. Enumerable.Range(0, 300).Select(_ => random.Text(4, pieces))];
            (Pattern compiled, bool[] verdicts) = AssertAgrees(pattern, texts);
            withTable += compiled.HasTable ? 1 : 0;
            matches += verdicts.Count(verdict => verdict);
        }

        Assert.InRange(withTable, 550, 600);
        Assert.InRange(matches, 5_000, 150_000);
    }

    [Theory]
    [InlineData("A-[0-9]{3}")]
    [InlineData(@"A-\d{3}")]
    [InlineData("[A1-]{16}")]
    [InlineData("[0-9]{16}")]
    [InlineData("[0-9]{17}")]
    [InlineData("A?-?[0-9]+")]
    [InlineData("")]
    [InlineData(@"\bA-1+\b")]
    [InlineData("(?s:.)-1+")]
    [InlineData("(?s:.)-1+ ?")]
    [InlineData("(1|A)*1(1|A){12}")]
    public void Each_engine_agrees_with_Regex_at_every_length(string pattern)
    {
        var random = new Random(2);
        foreach (int length in Lengths.Where(length => length < 70 || length > 250))
        {
            AssertAgrees(pattern, [.. Enumerable.Range(0, length).Select(_ => random.Pick("A-", "", "A") + new string('1', random.Pick(0, 2, 3, 15, 16, 17)) + random.Pick("", "", "1", "٣", "\n"))]);
        }
    }

    [Theory]
    [InlineData("a*")]
    [InlineData("[ab]*b")]
    [InlineData(@"(\x7F|a|b)+")]
    public void Values_of_any_length_side_by_side_agree_with_Regex(string pattern)
    {
        var random = new Random(3);
        foreach (int longest in new[] { 1, 40, 700, 5000 })
        {
            AssertAgrees(pattern, [.. Enumerable.Range(0, 1500).Select(_ => new string('a', random.Next(4) == 0 ? random.Next(longest) : random.Next(2)) + random.Pick("", "", "b", "c", "á", "\x7F"))]);
        }
    }

    [Fact]
    public void A_pattern_that_would_backtrack_for_ever_gives_its_answer()
    {
        Bitmap bits = Dirty(2);
        new Pattern("(a+)+").Match(Sliced([new string('a', 100_000) + "!", new string('a', 100_000)]).View, bits.Words);
        Assert.Equal([false, true], bits.Flags());
    }

    [Fact]
    public void A_pattern_may_end_in_a_comment_that_ends_in_a_backslash() =>
        Assert.Equal(1, Contract(@"columns: { a: { type: string, checks: [{ matches: '(?x)b #\' }] } }").Validate(Csv("a\nb\nc\n")).Checks.Sum(check => check.Failures));

    [Fact]
    public void A_class_ends_where_Regex_ends_it()
    {
        var random = new Random(4);
        string[] members = ["-", "-", "-", "[", "[", "]", "^", "+", "a", @"\-", @"\d", @"\53", @"\053", @"\x2B", @"\c[", @"\c\", @"\p{L}"];
        string[] texts = [.. Enumerable.Range(0, 60).Select(_ => random.Text(3, "-", "[", "]", "+", ",", "a", "1"))];
        string[] patterns = [.. Enumerable.Range(0, 3_000).Select(_ => $"[{random.Text(6, members)}]{random.Pick("", "a", "]", "a]")}").Where(pattern => PatternRules.Problem(pattern) is null)];

        Assert.InRange(patterns.Length, 1_000, 3_000);
        Assert.All(patterns, pattern => AssertAgrees(pattern, texts));
    }

    [Theory]
    [InlineData("[+--[]a", "[a", ",a")]
    [InlineData(@"a\c\", "a\u001C")]
    [InlineData(@"\c\1()", "\u001C1")]
    public void Dashes_and_control_escapes_keep_their_meaning(string pattern, params string[] matching)
    {
        Assert.Null(PatternRules.Problem(pattern));
        Assert.Equal([.. matching.Select(_ => true), false], AssertAgrees(pattern, [.. matching, "["]).Item2);
    }

    [Fact]
    public void A_long_pattern_that_is_accepted_judges_text_beyond_ascii() =>
        Assert.Equal([true, false], AssertAgrees("é{1500}", [new string('é', 1500), new string('é', 1499)]).Item2);

    [Fact]
    public void A_pattern_may_end_in_a_comment()
    {
        Bitmap bits = Dirty(2);
        new Pattern("(?x) [a-z]+  # letters").Match(Sliced(["ab", "a b"]).View, bits.Words);
        Assert.Equal([true, false], bits.Flags());
    }

    private static readonly Dictionary<string, Pattern> Compiled = [];

    private static (Pattern, bool[]) AssertAgrees(string pattern, string[] texts)
    {
        Pattern compiled = Compiled[pattern] = Compiled.GetValueOrDefault(pattern) ?? new Pattern(pattern);
        var regex = new Regex($@"\A(?:{pattern})\z", RegexOptions.CultureInvariant);
        Bitmap bits = Dirty(texts.Length);
        compiled.Match(Sliced(texts).View, bits.Words);
        AssertSame(texts.Select(text => (pattern, text, regex.IsMatch(text))), texts.Zip(bits.Flags(), (text, verdict) => (pattern, text, verdict)));
        return (compiled, bits.Flags());
    }

    private static string Generate(Random random, int depth) => string.Join("|", Enumerable.Range(0, random.Pick(1, 1, 2)).Select(_ =>
        string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ =>
            (depth > 0 && random.Next(4) == 0 ? $"({random.Pick("", "?:", "?<n>")}{Generate(random, depth - 1)})" : random.Pick(Atoms))
            + random.Pick("", "", "*", "+", "?", "*?", "{2}", "{0,2}", "{1,}")))));
}
