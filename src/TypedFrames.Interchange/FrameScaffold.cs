using TypedFrames.Interchange;

namespace TypedFrames;

/// <summary>The C# of a <see cref="FrameSchemaAttribute"/> record, written from a contract or from data.</summary>
public sealed class FrameScaffold
{
    private FrameScaffold(string name, string code, FrameContract contract, IReadOnlyList<FrameNotice> notices) => (Name, Code, Contract, Notices) = (name, code, contract, notices);

    /// <summary>The record's name.</summary>
    public string Name { get; }

    /// <summary>A whole source file.</summary>
    public string Code { get; }

    /// <summary>The contract that it was written from, which is what a lock file should hold.</summary>
    public FrameContract Contract { get; }

    /// <summary>What was guessed in reading the data, and what a record cannot hold (<c>not-carried-over</c>).</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    /// <summary>Writes a record that means what a contract does.</summary>
    /// <exception cref="FrameException">A name in the options is not one that C# takes, or it is strict and a rule would be lost.</exception>
    public static FrameScaffold FromContract(FrameContract contract, FrameScaffoldOptions? options = null) => Write(Arguments.Given(contract), options ?? new(), []);

    /// <summary>Writes a record that reads this table, with the settings that it needs.</summary>
    /// <exception cref="FrameException">The source cannot be read, or a name in the options is not one that C# takes.</exception>
    public static FrameScaffold FromData(FrameSource source, FrameScaffoldOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => DescribeAsync(Arguments.Given(source), options ?? new(), job), cancellationToken);

    /// <inheritdoc cref="FromData"/>
    public static Task<FrameScaffold> FromDataAsync(FrameSource source, FrameScaffoldOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => DescribeAsync(Arguments.Given(source), options ?? new(), job), cancellationToken);

    /// <inheritdoc/>
    public override string ToString() => Code;

    private static async ValueTask<FrameScaffold> DescribeAsync(FrameSource source, FrameScaffoldOptions options, Job job) =>
        Write(await TableShape.FindAsync(source, options, job).ConfigureAwait(false), options, job.Notices);

    private static FrameScaffold Write(FrameContract contract, FrameScaffoldOptions options, IReadOnlyList<FrameNotice> notices)
    {
        var losses = new Losses();
        var file = new RecordFile(contract, options, losses);
        return new FrameScaffold(file.Name, file.Write(), contract, [.. notices, .. losses.Close(options.Strict)]);
    }
}
