using System.Diagnostics;
using Peers;
using TypedFrames;

namespace Stress;

/// <summary>The tool as a whole process, beside Python with pandera.</summary>
internal static class StartUp
{
    public static IEnumerable<Figure> Measure(string tool, string python, string folder)
    {
        (string csv, string yaml) = (Path.Combine(folder, "orders.csv"), Path.Combine(folder, "order.yaml"));
        Frame.From(Orders.Clean(995).Concat(Orders.Broken(5))).Write(csv);
        FrameContract.Of<Order>().Save(yaml);
        yield return Figure.Ratio(
            "the tool against pandera, on 1,000 rows", () => Run(tool, "validate", csv, "--contract", yaml), () => Run(python, Path.Combine(AppContext.BaseDirectory, "with_pandera.py"), csv)) with
        { Most = 0.2 };
    }

    private static void Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string report = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        _ = process.ExitCode == 1 && report.Contains("customer_id", StringComparison.Ordinal) ? 0 : throw new InvalidOperationException($"{program} did not find the broken rows.");
    }
}
