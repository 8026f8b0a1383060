namespace TypedFrames.Generators.Tests;

public class PluginDiscoveryTests
{
    private const string Step = "public override Frame Repair(Frame frame, System.Collections.Generic.IReadOnlyList<string> arguments) => frame;";

    [Fact]
    public async Task Public_plugins_of_the_project_and_of_its_references_are_found_and_no_others()
    {
        var library = new UserProject(
            [$$"""
            namespace Acme.@event;
            public abstract class Step(string name) : RepairPlugin("found." + name) { {{Step}} }
            public sealed class Referenced() : Step("referenced");
            [System.Obsolete] public sealed class Old() : Step("old");
            internal sealed class Hidden() : Step("hidden");
            public sealed class Generic<T>() : Step("generic");
            public sealed class Needy(string name) : Step(name);
            public static class Outer { public sealed class Nested() : Step("nested"); }
            """],
            name: "Acme");
        var app = new UserProject(["""public partial class Own() : Acme.@event.Step("own"); public partial class Own : Acme.@event.Step;""", Probe("found.")], library);

        Assert.Empty(await app.ProblemsAsync());
        Assert.Equal("found.old found.own found.referenced", app.Run());
    }

    [Fact]
    public void A_plugins_constructor_may_use_the_other_plugins()
    {
        var app = new UserProject(
        [
            $$"""public sealed class First() : RepairPlugin("using.first") { public RepairPlan Plan { get; } = RepairPlan.Empty.Custom("using.second"); {{Step}} }""",
            $$"""public sealed class Second() : RepairPlugin("using.second") { {{Step}} }""",
            Probe("using."),
        ]);

        Assert.Equal("using.first using.second", app.Run());
    }

    [Fact]
    public void A_project_with_no_plugin_gets_no_file() => Assert.Empty(new UserProject(["public class Plain : System.Exception;"]).Driver.GetRunResult().GeneratedTrees);

    private static string Probe(string prefix) => $$"""
        using System.Linq;
        public static class Probe { public static object Run() => string.Join(' ', FramePlugins.All.Select(plugin => plugin.Name).Where(name => name.StartsWith("{{prefix}}"))); }
        """;
}
