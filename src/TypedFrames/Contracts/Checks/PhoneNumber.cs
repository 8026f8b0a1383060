using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value has the shape of a phone number: 7 to 15 digits, perhaps after a +, with spaces, dots, dashes, slashes or brackets between them. No numbering plan is consulted.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class PhoneNumberAttribute() : FrameCheckAttribute(Kind)
{
    internal const string Shape = @"\(?\+?[0-9](\)?[ ./-]?\(?[0-9]){6,14}";

    internal static CheckKind Kind { get; } = new("phoneNumber", TypeFamilies.Text, [], site => Lowerings.Pattern(site, Shape, "which is not a phone number"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="PhoneNumberAttribute" path="/summary"/>
    public ContractColumnBuilder PhoneNumber() => Check(new PhoneNumberAttribute());
}
