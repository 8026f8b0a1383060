using System.Diagnostics;
using Xunit.Abstractions;

namespace TypedFrames.Cli.Tests;

/// <summary>The tool as a real process with a heap of 1 GB, in which a stack overflow or a lack of memory would show.</summary>
public sealed class BombTests(ITestOutputHelper log) : IDisposable
{
    private readonly ToolFolder tool = new();

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("aliases.yaml", "aliases repeat more than the limit of 4,000,000 characters")]
    [InlineData("brackets.yaml", "deeper than the limit of 64 levels")]
    [InlineData("parentheses.yaml", "nested deeper than the limit")]
    [InlineData("operators.yaml", "operators")]
    [InlineData("repeats.yaml", "limit")]
    [InlineData("groups.yaml", "limit")]
    [InlineData("rows.csv.gz", "MaxExpansion")]
    [InlineData("row.csv.gz", "MaxRowBytes", " --max-expansion 2000")]
    [InlineData("quote.csv.gz", "MaxRowBytes", " --max-expansion 2000")]
    [InlineData("commas.csv.gz", "MaxColumns")]
    [InlineData("text.jsonl.gz", "MaxRowBytes", " --max-expansion 2000")]
    [InlineData("brackets.json", "MaxDepth")]
    [InlineData("keys.jsonl", "MaxExpansion")]
    [InlineData("nested.jsonl", "MaxExpansion")]
    [InlineData("padding.xlsx", "MaxExpansion")]
    [InlineData("elements.xlsx", "deeper than the limit of 64 levels")]
    [InlineData("zeros.arrow", "MaxExpansion")]
    [InlineData("entry.arrow", "MaxExpansion")]
    [InlineData("structs.arrow", "MaxDepth")]
    [InlineData("zeros.parquet", "MaxExpansion")]
    [InlineData("entry.parquet", "MaxExpansion")]
    [InlineData("structs.parquet", "MaxDepth")]
    public async Task A_bomb_is_refused_by_the_name_of_its_limit(string name, string limit, string flags = "")
    {
        byte[] bomb = Bombs.Named(name);
        await File.WriteAllBytesAsync(tool.Scratch.PathOf(name), bomb);

        long start = Stopwatch.GetTimestamp();
        Ran ran = await tool.RunCappedAsync(name.EndsWith(".yaml", StringComparison.Ordinal) ? $"validate good.csv --contract {name}" : $"convert {name} out.csv{flags}");
        log.WriteLine($"{name}, {bomb.Length} bytes, {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s: {ran}");
        File.Delete(tool.Scratch.PathOf(name));

        Assert.Equal(2, ran.Code);
        Assert.Contains(limit, ran.Error);
        Assert.InRange(ran.Error.Length, 1, 1_000);
        Assert.Equal(["damaged.csv", "first.csv", "good.csv"], Directory.GetFiles(tool.Scratch.Folder).Select(Path.GetFileName).Order());
    }
}
