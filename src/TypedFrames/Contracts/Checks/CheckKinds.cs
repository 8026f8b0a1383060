namespace TypedFrames.Contracts;

/// <summary>The checks that a contract file can name.</summary>
internal static class CheckKinds
{
    public static IReadOnlyList<CheckKind> All { get; } =
    [
        BetweenAttribute.Kind, AtLeastAttribute.Kind, AtMostAttribute.Kind, GreaterThanAttribute.Kind, LessThanAttribute.Kind,
        OneOfAttribute.Kind, MatchesAttribute.Kind, TextLengthAttribute.Kind, UniqueAttribute.Kind, ExpressionKind.Instance,
    ];
}
