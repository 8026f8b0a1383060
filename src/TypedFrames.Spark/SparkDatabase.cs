using TypedFrames.Databases;

namespace TypedFrames;

/// <summary>A session on Apache Spark, over Spark Connect. Nothing is sent until a verb runs.</summary>
public sealed class SparkDatabase : FrameDatabase, IDisposable, IAsyncDisposable
{
    private readonly ConnectClient client;

    /// <summary>Works with the server at an address.</summary>
    /// <param name="connectionString">As Spark's own clients take it, such as <c>sc://host:15002/;use_ssl=true;token=...</c>.</param>
    /// <param name="options">The options.</param>
    /// <param name="handler">Sends the requests, if they need a private authority, a client certificate or a proxy. It is not disposed of.</param>
    /// <exception cref="FrameException">The connection string is malformed.</exception>
    public SparkDatabase(string connectionString, FrameDatabaseOptions? options = null, HttpMessageHandler? handler = null)
        : this(new ConnectClient(SparkAddress.Parse(connectionString), handler), options)
    {
    }

    private SparkDatabase(ConnectClient client, FrameDatabaseOptions? options)
        : base(new SparkSession(client), options) => this.client = client;

    /// <summary>A Parquet file or folder, by the path or the URL at which the cluster finds it.</summary>
    public FrameSource Parquet(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return FrameSource.Of(new DatabaseTable(this, path, $"parquet.{Session.Dialect.Quote(path)}"));
    }

    /// <summary>Ends the session on the server, unless the connection string named it.</summary>
    public void Dispose() => Task.Run(client.CloseAsync).GetAwaiter().GetResult();

    /// <inheritdoc cref="Dispose"/>
    public ValueTask DisposeAsync() => new(client.CloseAsync());
}
