using System.Text.Json.Nodes;

namespace TypedFrames.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string folder;

    public CheckTests()
    {
        folder = Directory.CreateDirectory(scratch.PathOf("Jo's app (1)")).FullName;
        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup>
              <ItemGroup>
                <Reference Include="{AppContext.BaseDirectory}TypedFrames.dll" />
                <Analyzer Include="{AppContext.BaseDirectory}TypedFrames.Generators.dll;{AppContext.BaseDirectory}TypedFrames.Analyzers.dll" />
              </ItemGroup>
            </Project>
            """);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_warning_fails_only_a_strict_check_and_is_found_again_when_the_build_is_up_to_date()
    {
        Write("int unused; sales.Head();");
        (int code, string output) = await CheckAsync();
        (int strictCode, string json) = await CheckAsync("--strict", "--json");

        Assert.Equal((0, 1), (code, strictCode));
        Assert.EndsWith("App.cs(3,19): warning TF0106: The result of 'Head' is thrown away. A frame never changes, so use the new one.\n0 errors, 1 warning\n", output.ReplaceLineEndings("\n"));
        Assert.DoesNotContain("CS0168", output);
        Assert.Equal(("check", false, "TF0106", 3), Published.Json(json) is var result && result["diagnostics"].AsArray().Single() is var only
            ? ((string)result["kind"], (bool)result["passed"], (string)only["id"], (int)only["line"])
            : default);
    }

    [Fact]
    public async Task An_error_fails_and_is_written_as_sarif()
    {
        Write("_ = sales[\"é [x]\"];");
        (int code, _) = await CheckAsync("--sarif", scratch.PathOf("out.sarif"));
        JsonNode result = JsonNode.Parse(File.ReadAllText(scratch.PathOf("out.sarif")))["runs"][0]["results"].AsArray().Single(), place = result["locations"][0]["physicalLocation"];

        Assert.Equal((1, "TF0101", "error"), (code, (string)result["ruleId"], (string)result["level"]));
        Assert.Equal("'Sale' has no column 'é [x]'. The columns are 'Id'.", (string)result["message"]["text"]);
        Assert.Equal("Unknown column", (string)JsonNode.Parse(File.ReadAllText(scratch.PathOf("out.sarif")))["runs"][0]["tool"]["driver"]["rules"][0]["shortDescription"]["text"]);
        Assert.Equal(Path.Combine(folder, "App.cs"), new Uri((string)place["artifactLocation"]["uri"]).LocalPath);
        Assert.Equal("""{"startLine":3,"startColumn":11,"endLine":3,"endColumn":18}""", place["region"].ToJsonString());
    }

    [Fact]
    public async Task Code_that_does_not_compile_is_never_said_to_pass()
    {
        Write("not C#");
        (int code, string json) = await CheckAsync("--json");

        Assert.Equal((2, "build-failed"), (code, (string)Published.Json(json)["code"]));
        Assert.Contains("error CS", (string)Published.Json(json)["message"]);
    }

    [Fact]
    public async Task A_project_without_the_analyzers_is_never_said_to_pass()
    {
        File.WriteAllText(Path.Combine(folder, "App.csproj"), Plain(""));
        (int code, string json) = await CheckAsync("--json");

        Assert.Equal((2, "not-analyzed"), (code, (string)Published.Json(json)["code"]));
    }

    [Fact]
    public async Task The_given_configuration_is_built_and_projects_that_it_skips_are_named()
    {
        Write("#if RELEASE\n_ = sales[\"x\"];\n#endif");
        string outer = Path.Combine(Directory.CreateDirectory(scratch.PathOf("outer")).FullName, "Outer.csproj");
        File.WriteAllText(outer, Plain($"<ProjectReference Include=\"{folder}/App.csproj\" />"));
        using var output = new StringWriter();

        Assert.Equal(1, await Tool.RunAsync(["check", outer, "--configuration", "Release"], output, output));
        Assert.Contains("error TF0101", output.ToString());
        Assert.Contains("Not checked, because a project that they refer to failed: Outer.csproj.", output.ToString());
    }

    private static string Plain(string items) =>
        $"<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><TargetFramework>net10.0</TargetFramework><NuGetAudit>false</NuGetAudit></PropertyGroup><ItemGroup>{items}</ItemGroup></Project>";

    private void Write(string statements) =>
        File.WriteAllText(Path.Combine(folder, "App.cs"), $"using TypedFrames;\n[FrameSchema] partial record Sale(long Id); class C {{ void M(Frame<Sale> sales) {{\n{statements}\n}} }}");

    private async Task<(int Code, string Output)> CheckAsync(params string[] flags)
    {
        using var output = new StringWriter();
        return (await Tool.RunAsync(["check", folder, .. flags], output, TextWriter.Null), output.ToString());
    }
}
