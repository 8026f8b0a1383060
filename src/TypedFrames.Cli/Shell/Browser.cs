using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;

namespace TypedFrames.Cli;

internal static class Browser
{
    public static Option<bool> NoOpenFlag() => new("--no-open") { Description = "Do not open a browser. None is opened in a pipe, or with --json." };

    /// <summary>Opens a page for someone who is watching. The command has printed where it is, so a machine with no browser is no failure.</summary>
    public static void Open(string page, Terminal terminal, bool isDeclined)
    {
        bool hasDesktop = !OperatingSystem.IsLinux() || Array.Exists(["DISPLAY", "WAYLAND_DISPLAY", "BROWSER"], name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));
        try
        {
            using Process? opened = terminal.IsWatched && !isDeclined && hasDesktop ? Process.Start(new ProcessStartInfo(page) { UseShellExecute = true }) : null;
        }
        catch (Win32Exception)
        {
            terminal.Say("note: no browser could be started, so open it yourself.");
        }
    }
}
