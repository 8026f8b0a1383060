using System.Text;
using TypedFrames.Cli;

if (args is ["validate", ..])
{
    WarmUp.Start();
}

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };

// A console has an encoding of its own, while a pipe should always get UTF-8.
return await Tool.RunAsync(args, Console.IsOutputRedirected ? output : Console.Out, Console.IsErrorRedirected ? error : Console.Error);
