using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>One run of <c>dotnet build</c>.</summary>
/// <param name="Succeeded">Whether it built.</param>
/// <param name="Findings">Its errors and warnings.</param>
/// <param name="Output">All that it printed.</param>
/// <param name="WasAnalyzed">Whether the compiler was given our analyzers for any project.</param>
/// <param name="Skipped">The projects that failed with no error of their own, because one that they refer to did.</param>
internal sealed partial record ProjectBuild(bool Succeeded, Finding[] Findings, string Output, bool WasAnalyzed, string[] Skipped)
{
    [GeneratedRegex(@"/analyzer:(""[^""]*|\S*)TypedFrames\.Analyzers\.dll")]
    private static partial Regex OurAnalyzers { get; }

    [GeneratedRegex(@"Done Building Project ""(?<path>.*\.csproj)"" .*-- FAILED")]
    private static partial Regex FailedProject { get; }

    public static async Task<ProjectBuild> RunAsync(string path, string? configuration, CancellationToken cancellation)
    {
        // Only a fuller log than the console's has the compiler's arguments, and how each project ended.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("typedframes-");
        try
        {
            string file = Path.Combine(folder.FullName, "build.log");
            string[] options = [$"--fileLoggerParameters:LogFile={file};Verbosity=normal;Encoding=UTF-8", .. configuration is null ? [] : new[] { "--configuration", configuration }];
            (bool succeeded, string output) = await BuildAsync(path, options, cancellation);
            string log = File.Exists(file) ? await File.ReadAllTextAsync(file, cancellation) : "";
            string[] lines = output.Split(['\r', '\n']);
            IEnumerable<string> skipped = FailedProject.Matches(log).Select(failed => failed.Groups["path"].Value).Distinct()
                .Where(project => !lines.Any(line => line.Contains(project, StringComparison.Ordinal) && Finding.Parse(line) is { IsError: true }));
            return new ProjectBuild(succeeded, [.. lines.Select(Finding.Parse).OfType<Finding>().Distinct()], output, OurAnalyzers.IsMatch(log), [.. skipped.Order(StringComparer.Ordinal)]);
        }
        finally
        {
            Discard(folder);
        }
    }

    private static void Discard(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (IOException)
        {
            // A build that was just killed may still hold its log open.
        }
    }

    private static async Task<(bool Succeeded, string Output)> BuildAsync(string path, string[] options, CancellationToken cancellation)
    {
        // A full path cannot be taken for an option.
        string full = File.Exists(path) || Directory.Exists(path) ? Path.GetFullPath(path) : throw FileErrors.Reading(path, new FileNotFoundException());
        var start = new ProcessStartInfo("dotnet", ["build", full, "--nologo", "--verbosity:quiet", "--tl:off", "--nodeReuse:false", "--property:ErrorEndLocation=true;RunAnalyzers=true", .. options])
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
        return (build.ExitCode == 0, output);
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
