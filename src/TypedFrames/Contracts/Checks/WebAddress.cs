using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value is an absolute http or https address, with a host and no spaces.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class WebAddressAttribute() : FrameCheckAttribute(Kind)
{
    private const string Host = $@"({Lowerings.DomainLabel}(\.{Lowerings.DomainLabel})*\.?|\[[0-9A-Fa-f:.]+\])";
    internal const string Shape = $@"[Hh][Tt][Tt][Pp][Ss]?://([^\s\p{{Cc}}/?#@]+@)?{Host}(:[0-9]{{1,5}})?([/?#][^\s\p{{Cc}}]*)?";

    internal static CheckKind Kind { get; } = new("webAddress", TypeFamilies.Text, [], site => Lowerings.Pattern(site, Shape, "which is not a web address"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="WebAddressAttribute" path="/summary"/>
    public ContractColumnBuilder WebAddress() => Check(new WebAddressAttribute());
}
