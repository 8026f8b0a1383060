using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Tracking;

internal static class PythonProcess
{
    /// <summary>Runs a script on some ASCII input. It gives the exit code and the last line of the output, or else of the errors.</summary>
    public static async ValueTask<(int Exit, string Said)> RunAsync(string python, string script, string input, Job job)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        using Process process = Start(python, script);
        using CancellationTokenRegistration stop = job.Cancellation.Register(() => process.Kill(entireProcessTree: true));
        (string? output, string? error) = (null, null);
        process.OutputDataReceived += (_, line) => output = string.IsNullOrWhiteSpace(line.Data) ? output : line.Data;
        process.ErrorDataReceived += (_, line) => error = string.IsNullOrWhiteSpace(line.Data) ? error : line.Data;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        try
        {
            using Stream pipe = process.StandardInput.BaseStream;
            await job.WriteAsync(pipe, Encoding.ASCII.GetBytes(input)).ConfigureAwait(false);
        }
        catch (IOException)
        {
            // It ended before it had read its input, and its exit code says why.
        }

        await job.Either(process.WaitForExit, () => process.WaitForExitAsync(CancellationToken.None)).ConfigureAwait(false);
        job.Cancellation.ThrowIfCancellationRequested();
        return (process.ExitCode, output ?? error ?? "");
    }

    private static Process Start(string python, string script)
    {
        var start = new ProcessStartInfo(python, ["-X", "utf8", "-c", script])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            CreateNoWindow = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new FrameException(TrackingCodes.Missing, $"{python}: this program cannot be started.", "Install Python with the package wandb, or set Python to its path.", error);
        }
    }
}
