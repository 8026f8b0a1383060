using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Every value has the shape of an email address: a local part, an @, and a domain with a dot. Letters of any script are allowed.</summary>
[AttributeUsage(OnColumn), Fits(TypeFamilies.Text)]
public sealed class EmailAttribute() : FrameCheckAttribute(Kind)
{
    private const string Word = @"[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+";
    internal const string Shape = $@"{Word}(\.{Word})*@({Lowerings.DomainLabel}\.)+\p{{L}}[\p{{L}}\p{{M}}\p{{N}}-]*[\p{{L}}\p{{M}}\p{{N}}]";

    internal static CheckKind Kind { get; } = new("email", TypeFamilies.Text, [], site => Lowerings.Pattern(site, Shape, "which is not an email address"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="EmailAttribute" path="/summary"/>
    public ContractColumnBuilder Email() => Check(new EmailAttribute());
}
