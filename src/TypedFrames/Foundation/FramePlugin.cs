using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>Your own code for one stage. Derive from <c>RepairPlugin</c>, <c>CheckPlugin</c>, <c>DriftPlugin</c> or <c>TracePlugin</c>.</summary>
/// <remarks>A public, top-level class with a public constructor that takes nothing is found at compile time. One instance serves all threads.</remarks>
public abstract class FramePlugin
{
    private protected FramePlugin(string stage, string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Stage, Name) = (stage, name);
    }

    /// <summary>What files, options, reports and errors call it.</summary>
    public string Name { get; }

    /// <summary>One line on what it does, for <c>typedframes plugins</c>.</summary>
    public virtual string Description => "";

    internal string Stage { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Stage} plugin {Wording.Quote(Name)} ({GetType().FullName})";

    /// <summary>Runs some of its code, and names it in whatever that throws.</summary>
    internal T Call<T>(Func<T> code) => FramePlugins.Guarded(this, code);

    internal FrameException Misbehaved(string problem, string hint) => new(ErrorCodes.PluginFailed, $"The {this} {problem}.", hint);
}
