using System.Collections.Concurrent;

namespace TypedFrames.Tests.Databases;

/// <summary>The awkward table in each engine, made once for the tests that only read it.</summary>
[CollectionDefinition(nameof(Awkward))]
public sealed class AwkwardTables : IDisposable, ICollectionFixture<AwkwardTables>
{
    private readonly ConcurrentDictionary<string, Sandbox> engines = [];

    public Sandbox In(string engine) => engines.GetOrAdd(engine, _ =>
    {
        var sandbox = new Sandbox(engine);
        sandbox.Create("awkward", Awkward.All);
        return sandbox;
    });

    public void Dispose() => engines.Values.ToList().ForEach(sandbox => sandbox.Dispose());
}
