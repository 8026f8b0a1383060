using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;

namespace TypedFrames.Tests.Expressions;

public class DictionaryTests
{
    private static readonly TextChunk Entries = TextChunk.Of([.. Enumerable.Range(0, 1000).Select(entry => $"é{entry}")]);

    [Fact]
    public void Entries_are_worked_on_once_and_only_when_there_have_been_as_many_rows()
    {
        int calls = 0;
        var results = new EntryResults((entries, _) => ++calls > 0 ? entries : null);

        Assert.Equal([false, false, true, true], Enumerable.Range(0, 4).Select(seed => results.For(Coded(400, seed)) is not null));
        Assert.Equal(1, calls);
    }

    [Theory]
    [InlineData("{ matches: '.[0-9]*7' }")]
    [InlineData("{ startsWith: é1 }")]
    [InlineData("{ contains: '5' }")]
    [InlineData("{ textLength: [2, 3] }")]
    [InlineData("{ noneOf: [é1, é22, é333] }")]
    public void A_dictionary_fails_the_rows_that_its_text_does(string check)
    {
        Chunk[] chunks = [.. Enumerable.Range(0, 5).Select(seed => Coded(700, seed))];
        FrameContract contract = FrameContract.Parse($"formatVersion: 1\ncolumns: {{ word: {{ type: string, checks: [{check}] }} }}");
        string Report(Func<Chunk, Chunk> held) => contract.Validate(new Frame([new Field("word", ColumnType.String)], chunks.Select(chunk => new Batch(chunk.Length, [held(chunk)]))), new() { MaxExamples = 5000 }).ToJson().Checked();

        Assert.Equal(Report(chunk => DictionaryChunk.Expand(chunk, Allocator.Heap)), Report(chunk => chunk));
        Assert.Contains("\"passed\": false", Report(chunk => chunk));
    }

    private static DictionaryChunk Coded(int rows, int seed)
    {
        var random = new Random(seed);
        return new DictionaryChunk(FixedChunk.Of<int>(ColumnType.Int32, [.. Enumerable.Range(0, rows).Select(_ => random.Next(Entries.Length))]), Entries);
    }
}
