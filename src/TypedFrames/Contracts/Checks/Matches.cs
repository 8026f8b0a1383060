using System.Diagnostics.CodeAnalysis;
using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>The whole of every value matches the pattern.</summary>
/// <param name="pattern">A .NET pattern with no backreference or lookaround, so that matching takes linear time.</param>
[AttributeUsage(OnColumn, AllowMultiple = true), Fits(TypeFamilies.Text)]
public sealed class MatchesAttribute([Role(ArgumentRole.Pattern)][StringSyntax(StringSyntaxAttribute.Regex)] string pattern)
    : FrameCheckAttribute(Kind, pattern)
{
    internal static CheckKind Kind { get; } = new("matches: '[A-Z]{2}[0-9]+'", TypeFamilies.Text, [ArgumentRole.Pattern], site =>
        Lowerings.Pattern(site, site.Arguments[0]!, $"which does not match {site.Arguments[0]}"));
}

public sealed partial class ContractColumnBuilder
{
    /// <inheritdoc cref="MatchesAttribute" path="/summary"/>
    public ContractColumnBuilder Matches([StringSyntax(StringSyntaxAttribute.Regex)] string pattern) => Check(new MatchesAttribute(pattern));
}
