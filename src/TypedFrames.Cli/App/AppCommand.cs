using System.CommandLine;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

internal static class AppCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string?>("folder") { Description = "The only folder that the app may touch; the current one unless given.", Arity = ArgumentArity.ZeroOrOne };
        Option<int?> port = Flags.Count("--port", "The port on 127.0.0.1; any that is free unless set.", 1, 65535);
        Option<bool> noOpen = Browser.NoOpenFlag();
        var command = new Command("ui", "Do it all in a browser: explore a file, make a baseline, edit its rules, scan, and look back. Only this computer can reach it.") { folder, port, noOpen };
        command.SetAction(async (parsed, cancellation) =>
        {
            var workspace = new FrameWorkspace(parsed.GetValue(folder) is { Length: > 0 } given ? given : ".");
            if (terminal.Reports is not null)
            {
                throw new FrameException(ErrorCodes.Usage, "The app has no result for --report to write.", "Each run's reports can be downloaded from its page.");
            }

            await using AppServer server = await AppServer.StartAsync(workspace, parsed.GetValue(port) ?? 0, cancellation);
            terminal.Print("app", [server.Address], [], json =>
            {
                json.WriteString("address", server.Address);
                json.WriteString("folder", workspace.Folder);
            });
            terminal.Say($"Open that address to work in {workspace.Folder}. Keep it to yourself, since it lets anyone on this computer in. Ctrl-C stops the app.");
            Browser.Open(server.Address, terminal, parsed.GetValue(noOpen));
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return ExitCodes.Passed;
        });
        return command;
    }
}
