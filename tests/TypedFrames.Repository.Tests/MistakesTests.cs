using System.Text.RegularExpressions;

namespace TypedFrames.RepositoryTests;

public class MistakesTests
{
    [Fact]
    public async Task The_sample_that_is_meant_not_to_build_gives_just_the_diagnostics_that_its_comments_name()
    {
        (int code, string output) = await Dotnet.RunAsync(Repository.Root, "build", "samples/Mistakes", "--no-dependencies", "-c", Dotnet.Configuration, "--tl:off");
        var printed = Regex.Matches(output, @"(?:(\w+\.cs)\((\d+),\d+\))? ?: (?:error|warning) (\w+): (.*)")
            .Select(found => (Place: $"{found.Groups[1]}:{found.Groups[2]} {found.Groups[3]}", Message: found.Groups[4].Value)).Distinct().ToList();
        var marked = Directory.GetFiles(Repository.PathOf("samples/Mistakes"), "*.cs")
            .SelectMany(file => File.ReadLines(file).Select((line, at) => (File: Path.GetFileName(file), Line: at + 1, Mark: Regex.Match(line, @"// (TF\d+): (.*)"))))
            .Where(line => line.Mark.Success).ToDictionary(line => $"{line.File}:{line.Line} {line.Mark.Groups[1]}", line => line.Mark.Groups[2].Value);

        Assert.Equal(1, code);
        Assert.Equal(marked.Keys.Order(), printed.Select(diagnostic => diagnostic.Place).Order());
        Assert.All(printed, diagnostic => Assert.Contains(marked[diagnostic.Place], diagnostic.Message));
    }
}
