using System.Text.Json.Nodes;

namespace TypedFrames.Workspace.Tests;

/// <summary>A workspace with one baseline, a good file and a damaged one. Whatever JSON a test leaves there must fit its schema.</summary>
public abstract class WorkspaceTest : IDisposable
{
    protected WorkspaceTest()
    {
        (Workspace, Good, Damaged) = (new FrameWorkspace(Scratch.Folder), Scratch.Write("good.csv", Sales.Csv(2)), Scratch.Write("damaged.csv", Sales.Csv(3, isDamaged: true)));
        Workspace.Init([Scratch.Write("first.csv", Sales.Csv(1))], new FrameBaselineOptions { Name = "sales" });
    }

    protected Scratch Scratch { get; } = new();

    protected FrameWorkspace Workspace { get; }

    protected string Good { get; }

    protected string Damaged { get; }

    protected string ContractPath => Scratch.PathOf(".typedframes/sales/contract.yaml");

    public void Dispose()
    {
        using (Scratch)
        {
            Published.Stored(Scratch.Folder);
        }

        GC.SuppressFinalize(this);
    }

    protected static JsonNode Stored(ScanRun run, string name = "run.json") => JsonNode.Parse(File.ReadAllText(Path.Combine(run.Folder, name)));

    protected static string CodeOf(Action action) => Assert.Throws<FrameException>(action).Code;

    protected static void Copy(string from, string to)
    {
        Directory.CreateDirectory(to);
        Array.ForEach(Array.FindAll(Directory.GetFiles(from), file => !file.EndsWith(".lock", StringComparison.Ordinal)), file => File.Copy(file, Path.Combine(to, Path.GetFileName(file))));
        Array.ForEach(Directory.GetDirectories(from), folder => Copy(folder, Path.Combine(to, Path.GetFileName(folder))));
    }

    /// <summary>A run reads its clock before and after each stage, which lets a test act at those moments.</summary>
    protected sealed class Clock(Action onRead, DateTimeOffset? now = null) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now ?? base.GetUtcNow();

        public override long GetTimestamp()
        {
            onRead();
            return base.GetTimestamp();
        }
    }
}
