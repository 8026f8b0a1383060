using TypedFrames.Contracts;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>No value shows damage: space at an end, a control or invisible character, the replacement character, or UTF-8 that was read as Windows-1252.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class NoNoiseAttribute() : FrameCheckAttribute(Kind)
{
    private const string Invisible = @"[\p{Cc}\u00AD\u200B\u2060\uFEFF\uFFFD-[\t\r\n]]";
    private const string Garbled = @"[\u00C2\u00C3][\u00A0-\u00BF\u0178\u0153\u2013\u201E\u2030]|\u00E2\u20AC";
    private const string Noise = $@"\s[\s\S]*|[\s\S]*\s|[\s\S]*({Invisible}|{Garbled})[\s\S]*";

    internal static CheckKind Kind { get; } = new("noNoise", TypeFamilies.Text, [], site =>
        new RowForm(Nodes.Not(Lowerings.Pattern(site, Noise, "").Condition), "which has stray spaces, or invisible or garbled characters"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="NoNoiseAttribute" path="/summary"/>
    public ContractColumnBuilder NoNoise() => Check(new NoNoiseAttribute());
}
