using SharpFuzz;
using TypedFrames.Fuzz;

switch (args)
{
    case ["instrument", var name, var assembly, var copy]:
        using (FileStream source = File.OpenRead(assembly), target = File.Create(copy))
        {
            Fuzzer.Instrument(source, target, FuzzTarget.Named(name).Covers);
        }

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
        Console.Error.WriteLine("Usage: instrument TARGET ASSEMBLY COPY | fuzz TARGET | replay TARGET FILE...");
        return 2;
}
