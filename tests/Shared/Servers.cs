namespace TypedFrames.TestSupport;

/// <summary>The servers that .ci/engines starts.</summary>
public static class Servers
{
    public static string ForNpgsql(string url) => new Uri(url) is var server && server.UserInfo.Split(':') is [var user, var password]
        ? $"Host={server.Host};Port={server.Port};Database={server.AbsolutePath[1..]};Username={user};Password={password};Pooling=false;Gss Encryption Mode=Disable"
        : throw new ArgumentException("The URL has no user and password.", nameof(url));
}
