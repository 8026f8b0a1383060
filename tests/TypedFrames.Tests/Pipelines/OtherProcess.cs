using System.Globalization;

namespace TypedFrames.Tests.Pipelines;

/// <summary>This assembly as a program, which runs a saved pipeline in a process that shares nothing with the one that fitted it.</summary>
internal static class OtherProcess
{
    /// <summary>The reports, and every repaired cell.</summary>
    public static string Describe(PipelineResult result)
    {
        using var rows = new MemoryStream();
        result.Frame.Write(rows, new() { Format = FrameFormat.JsonLines });
        return result.ToJson() + System.Text.Encoding.UTF8.GetString(rows.ToArray());
    }

    private static void Main(string[] arguments)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.GetCultureInfo("sv-SE");
        File.WriteAllText(arguments[2], Describe(FramePipeline.Load(arguments[0]).Run(arguments[1], new() { MaxThreads = 1 })));
    }
}
