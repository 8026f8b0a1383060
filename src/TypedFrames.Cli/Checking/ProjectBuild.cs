using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>One run of <c>dotnet build</c>.</summary>
internal sealed record ProjectBuild(bool Succeeded, Finding[] Findings, string Output)
{
    public static async Task<ProjectBuild> RunAsync(string path, CancellationToken cancellation)
    {
        // A full path cannot be taken for an option.
        string full = File.Exists(path) || Directory.Exists(path) ? Path.GetFullPath(path) : throw FileErrors.Reading(path, new FileNotFoundException());
        var start = new ProcessStartInfo("dotnet", ["build", full, "--nologo", "--verbosity:quiet", "--tl:off", "--nodeReuse:false", "--property:ErrorEndLocation=true;RunAnalyzers=true"])
        {
            // The project's own global.json is to choose the SDK.
            WorkingDirectory = Directory.Exists(full) ? full : Path.GetDirectoryName(full),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_CLI_FORCE_UTF8_ENCODING"] = "true";

        // A project that is up to date prints no warnings, so the compiler is given an output that is always missing.
        start.Environment["NonExistentFile"] = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName(), "none");
        using Process build = Start(start);
        using CancellationTokenRegistration stopping = cancellation.Register(() => build.Kill(entireProcessTree: true));
        string output = string.Concat(await Task.WhenAll(build.StandardOutput.ReadToEndAsync(cancellation), build.StandardError.ReadToEndAsync(cancellation)));
        await build.WaitForExitAsync(cancellation);
        return new ProjectBuild(build.ExitCode == 0, [.. output.Split(['\r', '\n']).Select(Finding.Parse).OfType<Finding>().Distinct()], output);
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new FrameException(CheckCommand.BuildFailed, "dotnet could not be started.", "Install the .NET SDK, and put it on the PATH.", error);
        }
    }
}
