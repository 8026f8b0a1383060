using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using TypedFrames.Databases;

namespace TypedFrames.Tests.Databases;

public sealed class SparkTests
{
    private static string Settings => SparkAttribute.Url[SparkAttribute.Url.IndexOf("/;", StringComparison.Ordinal)..];

    [Theory]
    [InlineData("sc://spark.example", "http://spark.example:15002/", "")]
    [InlineData("sc://[::1]:443/;use_ssl=True", "https://[::1]/", "")]
    [InlineData("sc://spark.example:7/;token=a%3Bb==;X-Cluster=9", "https://spark.example:7/", "x-cluster: 9, authorization: Bearer a;b==")]
    [InlineData("sc://localhost/;token=t;user_id=u", "http://localhost:15002/", "authorization: Bearer t")]
    public void A_connection_string_means_what_it_does_to_Spark(string text, string server, string headers)
    {
        var address = SparkAddress.Parse(text);

        Assert.Equal((server, headers), (address.Server.ToString(), string.Join(", ", address.Headers.Select(header => $"{header.Name}: {header.Value}"))));
    }

    [Theory]
    [InlineData("http://spark.example/;token=hunter2")]
    [InlineData("sc://me:hunter2@spark.example")]
    [InlineData("sc://spark.example:99999/;token=hunter2")]
    [InlineData("sc://spark.example/;hunter2")]
    [InlineData("sc://spark.example/;token=hunter2;use_ssl=false")]
    [InlineData("sc://spark.example/;token=hunter2%0D%0AOther: 1")]
    [InlineData("sc://spark.example/;session_id=hunter2")]
    public void A_malformed_one_is_refused_without_being_quoted(string text) => Assert.DoesNotContain("hunter2", Assert.Throws<FrameException>(() => new SparkDatabase(text)).ToString());

    [Theory, Spark]
    public void A_parquet_path_is_validated_where_it_lies(string engine)
    {
        using var sandbox = new Sandbox(engine);
        using var scratch = new Scratch();
        Frame rows = Frame.From(Sale.Dirty(500));
        rows.Write(scratch.PathOf("it's `odd`.parquet"));

        Same.Counts(Sale.Validate(rows), Sale.Validate(((SparkDatabase)sandbox.Database).Parquet(scratch.PathOf("it's `odd`.parquet"))));
    }

    [Theory, Spark]
    public void Parameters_keep_their_types(string engine)
    {
        using var sandbox = new Sandbox(engine);
        object[] values = [true, 7, 1L << 40, 0.1f, 0.1, 1.25m, "é", new byte[] { 1 }, new DateOnly(1969, 1, 2), new DateTime(1969, 1, 2, 3, 4, 5), new DateTimeOffset(2024, 1, 2, 3, 4, 5, TimeSpan.FromHours(1)), TimeSpan.FromHours(-1), null];

        Frame read = Frame.Read(sandbox.Database.Query($"SELECT {string.Join(", ", values.Select((_, at) => $":p{at} AS c{at}"))}", values.Index().ToDictionary(value => $"p{value.Index}", value => value.Item)));

        Assert.Equal(["true", "7", "1099511627776", "0.1", "0.1", "1.25", "é", "AQ==", "1969-01-02", "1969-01-02T03:04:05", "2024-01-02T02:04:05Z", "-PT1H", null], read.GetColumns().Select(column => column.TextAt(0)));
    }

    [Theory, Spark]
    public void Tls_is_used_and_the_certificate_is_checked(string engine)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        (var request, var names) = (new CertificateRequest($"CN={engine}", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var relay = new Relay(SparkAttribute.Url, certificate);
        using var trusting = new SocketsHttpHandler();
        trusting.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, CustomTrustStore = { certificate }, RevocationMode = X509RevocationMode.NoCheck };
        string url = $"sc://127.0.0.1:{relay.Port}{Settings};use_ssl=true";
        using SparkDatabase trusted = new(url, null, trusting), untrusted = new(url);

        Assert.Equal([1], Frame.Read(trusted.Query("SELECT 1 AS n")).Get<int?>("n"));
        Assert.Contains("No secure connection", Assert.Throws<FrameException>(() => Frame.Read(untrusted.Query("SELECT 1"))).Message);
    }

    [Theory, Spark("", "/;token=hunter2")]
    public void A_wrong_token_is_refused_and_is_not_in_the_error(string engine, string settings)
    {
        using var spark = new SparkDatabase(SparkAttribute.Url.Replace(Settings, settings));

        var refusal = Assert.Throws<FrameException>(() => Sale.Validate(spark.Table("sales")));

        Assert.StartsWith($"{engine} did not let this client in", refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Theory, Spark(0, 30_000)]
    public void A_lost_connection_is_retryable(string engine, int bytes)
    {
        using var relay = new Relay(SparkAttribute.Url) { CutAfter = bytes };
        using var spark = new SparkDatabase($"sc://127.0.0.1:{relay.Port}{Settings}");
        FrameSource rows = spark.Query("SELECT id FROM range(100000)");

        var lost = Assert.Throws<FrameException>(() => Frame.Read(rows));
        relay.CutAfter = long.MaxValue;

        Assert.Equal(("connection-lost", true), (lost.Code, lost.Retryable));
        Assert.Contains(engine, lost.Message);
        Assert.Equal(100_000, Frame.Read(rows).RowCount);
    }
}
