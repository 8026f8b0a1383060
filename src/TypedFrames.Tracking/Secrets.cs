using TypedFrames.Foundation;

namespace TypedFrames.Tracking;

internal static class Secrets
{
    /// <summary>What a server or a program said, fit for a log: one short line, with no secret that it may have echoed.</summary>
    public static string Scrub(string said, params IEnumerable<string?> secrets) => Wording.Printable(
        secrets.OfType<string>().Where(secret => secret.Length > 0).OrderByDescending(secret => secret.Length)
            .Aggregate(said, (text, secret) => text.Replace(secret, "***", StringComparison.Ordinal)).Trim().TrimEnd('.'),
        300);
}
