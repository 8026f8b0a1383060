using System.CommandLine;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

internal static class PluginsCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("plugins", "List the plugins of the assemblies that --plugin names.");
        command.SetAction(_ =>
        {
            (FramePlugin Plugin, string Description)[] plugins = [.. FramePlugins.All.OrderBy(plugin => plugin.Stage, StringComparer.Ordinal).Select(plugin => (plugin, plugin.Call(() => plugin.Description)))];
            string[] lines = [.. plugins.Select(each => $"{each.Plugin.Stage,-7}{each.Plugin.Name} ({each.Plugin.GetType().FullName}) {each.Description}".TrimEnd())];
            terminal.Print("plugins", lines is [] ? ["No plugin is loaded. Name an assembly with --plugin."] : lines, [], json => json.WriteObjects("plugins", plugins, each =>
            {
                json.WriteString("name", each.Plugin.Name);
                json.WriteString("stage", each.Plugin.Stage);
                json.WriteString("description", each.Description);
                json.WriteString("type", each.Plugin.GetType().FullName);
                json.WriteString("assembly", each.Plugin.GetType().Assembly.GetName().Name);
            }));
            return ExitCodes.Passed;
        });
        return command;
    }
}
