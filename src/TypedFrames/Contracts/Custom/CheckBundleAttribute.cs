using TypedFrames.Contracts;

namespace TypedFrames;

/// <summary>The base of your own attribute that stands for several checks. What is set on it holds for each of them.</summary>
/// <param name="checks">The checks.</param>
[AttributeUsage(OnColumn | OnTable)]
public abstract class CheckBundleAttribute(params FrameCheckAttribute[] checks) : FrameCheckAttribute(CodeChecks.Unbound)
{
    internal sealed override IEnumerable<Check> ToChecks() => checks.SelectMany(attribute => attribute.ToChecks()).Select(check => check with
    {
        Severity = Severity == default ? check.Severity : Severity,
        Tolerance = Tolerance == 0 ? check.Tolerance : Tolerance,
        Per = [.. check.Per, .. Per],
        Tags = [.. check.Tags, .. Tags],
    });
}
