using TypedFrames.Contracts;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>A check that contract files name as <c>custom: name</c>.</summary>
/// <param name="name">What they call it, which is also the name that its attribute gives its base.</param>
public abstract class CheckPlugin(string name) : FramePlugin("check", name)
{
    /// <summary>Makes a <see cref="ValueCheckAttribute{TValue}"/>, <see cref="ColumnCheckAttribute{TValue}"/> or <see cref="TableCheckAttribute"/>.</summary>
    /// <param name="arguments">The file's <c>arguments</c>, as invariant text.</param>
    public abstract FrameCheckAttribute Create(IReadOnlyList<string> arguments);

    /// <summary>Lets contract files name those rules of a record that have no text form, each as <c>custom: Record.Rule</c>. Call it before loading such a file.</summary>
    public static void RegisterRules<T>()
        where T : IFrameSchema<T> => CustomChecks.AddRules(FrameContract.Of<T>());

    // Under another name, a contract that is saved could not be loaded again.
    internal Check CreateCheck(string[] arguments) => Call(() => Create(arguments).ToChecks().Single()) is var check && (check.Kind.RegisteredName ?? Name) == Name
        ? check
        : throw Misbehaved($"made a check named {Wording.Quote(check.Name)}", "Give the attribute the plugin's name.");
}
