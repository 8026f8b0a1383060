using System.Text;
using TypedFrames.Cli;
using TypedFrames.Foundation;

if (args is ["validate", ..])
{
    WarmUp.Start();
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };

// A console has an encoding of its own, while a pipe should always get UTF-8.
Screen screen = Screen.Detect();
int exitCode = await Tool.RunAsync(args, screen.IsOutput ? Console.Out : output, screen.IsError ? Console.Error : error, screen: screen);

// After Ctrl-C, a command that is waiting for input is left behind, and cannot remove its own drafts.
AtomicFile.DiscardAll();
return exitCode;
