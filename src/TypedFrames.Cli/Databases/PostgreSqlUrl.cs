using Npgsql;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>Turns a URL as psql takes it into Npgsql's settings. No error quotes it, since it may hold a password.</summary>
internal static class PostgreSqlUrl
{
    private static readonly Dictionary<string, string> Settings = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["sslpassword"] = "SSL Password",
        ["channel_binding"] = "Channel Binding",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["options"] = "Options",
    };

    public static string ToConnectionString(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out Uri? parts) || parts.Fragment.Length > 0 || parts.AbsolutePath.Contains('@', StringComparison.Ordinal))
        {
            throw Malformed("it does not have that form");
        }

        string[] user = parts.UserInfo.Split(':', 2);
        string[][] given =
        [
            ["host", Variable("PGHOST")], ["port", Variable("PGPORT")], ["dbname", Variable("PGDATABASE")],
            ["host", parts.IdnHost], ["port", parts.Port < 0 ? "" : $"{parts.Port}"], ["dbname", parts.AbsolutePath.TrimStart('/')], ["user", user[0]], ["password", user.ElementAtOrDefault(1) ?? ""],
            .. parts.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(setting => setting.Split('=', 2)),
        ];
        var settings = new NpgsqlConnectionStringBuilder { Host = "localhost", ApplicationName = "typedframes", Pooling = false, GssEncryptionMode = GssEncryptionMode.Disable };
        foreach (string[] setting in given.Where(setting => setting is not [_, ""]))
        {
            string name = setting.Length == 2 && Settings.TryGetValue(setting[0], out string? known) ? known : throw Malformed($"it has a setting other than {string.Join(", ", Settings.Keys)}");
            try
            {
                settings[name] = setting[0] == "sslmode" ? setting[1].Replace("-", "", StringComparison.Ordinal) : Uri.UnescapeDataString(setting[1]);
            }
            catch (ArgumentException)
            {
                throw Malformed($"its {setting[0]} is not a value that it can have");
            }
        }

        return settings.ConnectionString;
    }

    private static string Variable(string name) => Uri.EscapeDataString(Environment.GetEnvironmentVariable(name) ?? "");

    private static FrameException Malformed(string why) =>
        new(ErrorCodes.Usage, $"PostgreSQL's URL cannot be used: {why}.", "Write postgresql://USER@HOST:PORT/DATABASE?sslmode=MODE, and put the password in PGPASSWORD, or percent-encode it.");
}
