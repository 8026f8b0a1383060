using System.Diagnostics;

namespace TypedFrames.TrackingTests;

/// <summary>A test that needs the real tool which a variable names.</summary>
public sealed class ToolFactAttribute : FactAttribute
{
    public ToolFactAttribute(string variable) => Skip = Environment.GetEnvironmentVariable(variable) is null ? "It needs the real tool: run it under .ci/trackers." : null;
}

internal static class Tools
{
    public const string Mlflow = "TYPEDFRAMES_TEST_MLFLOW", Dvc = "TYPEDFRAMES_TEST_DVC", WandbPython = "TYPEDFRAMES_TEST_WANDB_PYTHON";

    public static string Find(string variable) => Environment.GetEnvironmentVariable(variable);

    public static async Task<string> RunAsync(string variable, string folder, params string[] arguments)
    {
        // With CI set, DVC does not look for a newer version.
        var start = new ProcessStartInfo(Find(variable), arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true, Environment = { ["CI"] = "true" } };
        using Process process = Process.Start(start);
        string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, string.Concat(streams));
        return streams[0];
    }
}
