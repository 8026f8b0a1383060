namespace TypedFrames.Repair.Mending;

/// <summary>The abbreviations that in practice name one offset. CST, IST, BST, AST and the like each name several, and are left out.</summary>
internal static class ZoneNames
{
    /// <summary>The text with an offset in place of a name that is its last word.</summary>
    public static ReadOnlySpan<char> AsOffset(ReadOnlySpan<char> text) =>
        text.LastIndexOf(' ') + 1 is var start && OffsetOf(text[start..]) is { } offset ? string.Concat(text[..start], offset) : text;

    private static string? OffsetOf(ReadOnlySpan<char> name) => name switch
    {
        "HST" => "-10",
        "AKST" => "-09",
        "AKDT" or "PST" => "-08",
        "PDT" or "MST" => "-07",
        "MDT" => "-06",
        "CDT" or "EST" => "-05",
        "EDT" => "-04",
        "BRT" => "-03",
        "WET" => "+00",
        "WEST" or "CET" or "WAT" => "+01",
        "CEST" or "EET" or "SAST" or "CAT" => "+02",
        "EEST" or "MSK" or "EAT" => "+03",
        "PKT" => "+05",
        "WIB" => "+07",
        "HKT" or "SGT" or "AWST" => "+08",
        "JST" or "KST" => "+09",
        "ACST" => "+09:30",
        "AEST" => "+10",
        "ACDT" => "+10:30",
        "AEDT" => "+11",
        "NZST" => "+12",
        "NZDT" => "+13",
        _ => null,
    };
}
