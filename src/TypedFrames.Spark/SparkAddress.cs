using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>A connection string of Spark Connect, taken apart. No error quotes it, since it may hold a token.</summary>
internal sealed partial class SparkAddress
{
    private const int UsualPort = 15002;

    private SparkAddress(Uri host, Dictionary<string, string> settings)
    {
        string? Take(string name) => settings.Remove(name, out string? value) ? value : null;
        (Token, User, Agent, Session) = (Take("token"), Take("user_id") ?? Environment.UserName, Take("user_agent") ?? "TypedFrames", Take("session_id"));
        bool usesTls = Take("use_ssl")?.ToUpperInvariant() switch
        {
            null => Token is not null && !host.IsLoopback,
            "TRUE" => true,
            "FALSE" => Token is null || host.IsLoopback ? false : throw Malformed("it would send a token to another machine unencrypted"),
            _ => throw Malformed("use_ssl is neither true nor false"),
        };

        // Replies of any size are taken.
        Take("grpc_max_message_size");
        Server = new UriBuilder(usesTls ? Uri.UriSchemeHttps : Uri.UriSchemeHttp, host.Host, host.Port < 0 ? UsualPort : host.Port).Uri;
        Headers = [.. settings.Select(header => (header.Key.ToLowerInvariant(), header.Value)), .. Token is null ? [] : new[] { ("authorization", $"Bearer {Token}") }];
        if (Array.Exists(Headers, header => !HeaderName().IsMatch(header.Name) || header.Value.AsSpan().ContainsAnyExceptInRange(' ', '~')))
        {
            throw Malformed("its token or another setting has a character that a header cannot");
        }

        if (Session is not null && !Guid.TryParseExact(Session, "D", out _))
        {
            throw Malformed("session_id is not a UUID");
        }
    }

    public Uri Server { get; }

    public string? Token { get; }

    public string User { get; }

    public string Agent { get; }

    /// <summary>A session that is there already, if one is named.</summary>
    public string? Session { get; }

    /// <summary>The token, and every setting that Spark's clients do not know, which they pass on for a proxy to read.</summary>
    public (string Name, string Value)[] Headers { get; }

    public static SparkAddress Parse(string connectionString)
    {
        Match parts = Shape().Match(Arguments.Given(connectionString));
        if (!parts.Success || !Uri.TryCreate($"sc://{parts.Groups["server"]}", UriKind.Absolute, out Uri? host))
        {
            throw Malformed("it does not have that form");
        }

        Dictionary<string, string> settings = [];
        foreach (string setting in parts.Groups["settings"].Value.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            if (setting.Split('=', 2) is not [{ Length: > 0 } name, { Length: > 0 } value] || !settings.TryAdd(name, Uri.UnescapeDataString(value)))
            {
                throw Malformed("a setting is not NAME=VALUE, or is given twice");
            }
        }

        return new SparkAddress(host, settings);
    }

    private static FrameException Malformed(string why) =>
        new(ErrorCodes.Usage, $"Spark's connection string cannot be used: {why}.", "Write sc://HOST:PORT, followed by any settings, as in /;use_ssl=true;token=TOKEN.");

    [GeneratedRegex(@"\Asc://(?<server>[^/;@?#\s]+)(?:/(?<settings>;.*)?)?\z")]
    private static partial Regex Shape();

    [GeneratedRegex(@"\A[a-z0-9_.-]+(?<!-bin)\z")]
    private static partial Regex HeaderName();
}
