using SharpFuzz;
using TypedFrames.Fuzz;

switch (args)
{
    case ["instrument", var name, var assembly]:
        Console.WriteLine($"Instrumented {Fuzzer.Instrument(assembly, FuzzTarget.Named(name).Covers, Options.Value).Count()} types.");
        return 0;

    case ["fuzz", var name]:
        // In a child process, so that a hang or a stack overflow is a finding and not the end of the run.
        Fuzzer.OutOfProcess.Run(stream =>
        {
            using var input = new MemoryStream();
            stream.CopyTo(input);
            FuzzTarget.Named(name).Run(input.ToArray());
        });
        return 0;

    case ["replay", var name, .. var files]:
        return Array.ConvertAll(files, FuzzTarget.Named(name).Replay).Contains(false) ? 1 : 0;

    default:
        Console.Error.WriteLine("Usage: instrument TARGET ASSEMBLY | fuzz TARGET | replay TARGET FILE...");
        return 2;
}
