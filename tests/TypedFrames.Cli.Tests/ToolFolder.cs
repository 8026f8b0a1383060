using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TypedFrames.Cli.Tests;

internal sealed record Ran(int Code, string Output, string Error)
{
    public JsonNode Json => Published.Json(Output);

    public override string ToString() => Output + Error;
}

/// <summary>Runs the tool on a folder of its own. Whatever JSON it prints or leaves there must fit its schema.</summary>
internal sealed class ToolFolder : IDisposable
{
    public ToolFolder()
    {
        Scratch.Write("first.csv", Sales.Csv(1));
        Scratch.Write("good.csv", Sales.Csv(2));
        Scratch.Write("damaged.csv", Sales.Csv(3, isDamaged: true));
    }

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "TypedFrames.Cli" + (OperatingSystem.IsWindows() ? ".exe" : ""));

    public Scratch Scratch { get; } = new();

    /// <summary>A word that starts with @ is a path in the folder, and a + in a word is a space.</summary>
    public async Task<Ran> RunAsync(string line, Screen screen = null)
    {
        using StringWriter output = new(), error = new();
        string[] words = [.. line.Split(' ').Select(word => word[0] == '@' ? Scratch.PathOf(word[1..]) : word.Replace('+', ' '))];
        bool hasWorkspace = words[0] is "init" or "scan" or "checks" or "history" or "report" or "replay" or "resume" or "shadow";
        var ran = new Ran(await Tool.RunAsync(hasWorkspace ? [.. words, "--workspace", Scratch.Folder] : words, output, error, Stream.Null, screen), output.ToString(), error.ToString());
        Assert.True(!words.Contains("--json") || ran.Json is not null);
        return ran;
    }

    /// <summary>Starts the tool as a process of its own, in the folder.</summary>
    public Process Start(params string[] arguments) => Process.Start(Starting(Program, arguments));

    /// <summary>Runs the tool as a process of its own, whose heap cannot pass 1 GB.</summary>
    public Task<Ran> RunCappedAsync(string line)
    {
        ProcessStartInfo start = Starting(Program, line.Split(' '));
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x40000000";
        return FinishAsync(start);
    }

    /// <summary>Runs a script in which <c>$0</c> is the tool.</summary>
    public Task<Ran> RunBashAsync(string script) => FinishAsync(Starting("bash", ["-c", script, Program]));

    public string Read(string name) => Sales.TextOf(Scratch.PathOf(name));

    public void Dispose()
    {
        using (Scratch)
        {
            Published.Stored(Scratch.Folder);
        }
    }

    private static async Task<Ran> FinishAsync(ProcessStartInfo start)
    {
        using Process process = Process.Start(start);
        string[] said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Ran(process.ExitCode, said[0], said[1]);
    }

    private ProcessStartInfo Starting(string program, string[] arguments) => new(program, arguments)
    {
        WorkingDirectory = Scratch.Folder,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };
}

public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs signals, links or bash." : null;
}

public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = new UnixFactAttribute().Skip;
}
