using System.Runtime.CompilerServices;
using System.Security.Authentication;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;
using TypedFrames.Databases.Connect;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>The calls of one session of Spark Connect.</summary>
internal sealed class ConnectClient
{
    private static readonly TimeSpan TidyingTime = TimeSpan.FromSeconds(5), PingTime = TimeSpan.FromMinutes(5);

    private readonly SparkAddress address;
    private readonly GrpcChannel channel;
    private readonly SparkConnectService.SparkConnectServiceClient service;
    private readonly Metadata headers = [];
    private readonly string session;
    private readonly User user;
    private bool hasAnswered, isClosed;

    public ConnectClient(SparkAddress address, HttpMessageHandler? handler)
    {
        (this.address, session, user) = (address, address.Session ?? Guid.NewGuid().ToString(), new User { Id = address.User });
        Array.ForEach(address.Headers, header => headers.Add(header.Name, header.Value));

        // Pings find a connection that has died during a long job. A gRPC server hangs up on more than one in five minutes.
        channel = GrpcChannel.ForAddress(address.Server, new GrpcChannelOptions
        {
            HttpHandler = handler ?? new SocketsHttpHandler { ConnectTimeout = TimeSpan.FromSeconds(15), KeepAlivePingDelay = PingTime, KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests },
            DisposeHttpClient = handler is null,
            MaxReceiveMessageSize = null,
        });
        service = new SparkConnectService.SparkConnectServiceClient(channel);
    }

    /// <summary>Runs a statement, and gives its result as Arrow streams. If it is cancelled or left early, its jobs are interrupted.</summary>
    public async IAsyncEnumerable<ByteString> RunAsync(Statement statement, [EnumeratorCancellation] CancellationToken cancellation)
    {
        ObjectDisposedException.ThrowIf(isClosed, typeof(SparkDatabase));
        cancellation.ThrowIfCancellationRequested();
        if (statement.Text.Contains("${", StringComparison.Ordinal))
        {
            await GuardAsync(KeepTextAsWrittenAsync(cancellation), null, cancellation).ConfigureAwait(false);
        }

        var sql = new PlanRequest.Types.SqlText { Query = statement.Text, NamedArguments = { statement.Values.ToDictionary(value => value.Key, value => SparkArguments.Of(value.Key, value.Value)) } };
        var request = new PlanRequest { SessionId = session, User = user, Client = address.Agent, OperationId = Guid.NewGuid().ToString(), Work = new() { Root = new() { Sql = sql } } };
        using AsyncServerStreamingCall<PlanReply> call = service.ExecutePlan(request, headers, cancellationToken: cancellation);
        bool isRunning = true;
        try
        {
            while (isRunning = await GuardAsync(call.ResponseStream.MoveNext(cancellation), () => isRunning = false, cancellation).ConfigureAwait(false))
            {
                if (call.ResponseStream.Current.ArrowBatch is { } rows)
                {
                    yield return rows.Data;
                }
            }
        }
        finally
        {
            if (isRunning)
            {
                var interrupt = new InterruptRequest { SessionId = session, User = user, Reach = InterruptRequest.Types.Target.OneOperation, OperationId = request.OperationId };
                await TidyAsync(options => service.InterruptAsync(interrupt, options)).ConfigureAwait(false);
            }
        }
    }

    public async Task CloseAsync()
    {
        if (!isClosed && hasAnswered && address.Session is null)
        {
            await TidyAsync(options => service.ReleaseSessionAsync(new ReleaseRequest { SessionId = session, User = user }, options)).ConfigureAwait(false);
        }

        isClosed = true;
        channel.Dispose();
    }

    // Spark would fill in a ${name} even inside a quoted name.
    private async Task<Ignored> KeepTextAsWrittenAsync(CancellationToken cancellation)
    {
        var setting = new ConfigRequest.Types.Setting { Key = "spark.sql.variable.substitute", Value = "false" };
        var request = new ConfigRequest { SessionId = session, User = user, Change = new() { Set = new() { Pairs = { setting } } } };
        using AsyncUnaryCall<Ignored> call = service.ConfigAsync(request, headers, cancellationToken: cancellation);
        return await call.ConfigureAwait(false);
    }

    private async Task TidyAsync(Func<CallOptions, AsyncUnaryCall<Ignored>> send)
    {
        try
        {
            using AsyncUnaryCall<Ignored> call = send(new CallOptions(headers, DateTime.UtcNow + TidyingTime));
            await call.ConfigureAwait(false);
        }
        catch (RpcException)
        {
            // A server that is out of reach drops the work by itself, and this must not hide why it was left.
        }
    }

    private async Task<T> GuardAsync<T>(Task<T> reply, Action? onFailure, CancellationToken cancellation)
    {
        try
        {
            T result = await reply.ConfigureAwait(false);
            hasAnswered = true;
            return result;
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            onFailure?.Invoke();
            hasAnswered |= error.Status.DebugException is null;
            throw Explained(error);
        }
    }

    private FrameException Explained(RpcException error)
    {
        const string Engine = "Spark";
        Exception? local = error.Status.DebugException;
        string said = local?.GetBaseException().Message ?? (error.Status.Detail.Length > 0 ? error.Status.Detail : error.StatusCode.ToString());

        // A proxy may quote the token that it refuses.
        (string detail, Exception? cause) = address.Token is { } token && error.ToString().Contains(token, StringComparison.Ordinal) ? (said.Replace(token, "***", StringComparison.Ordinal), null) : (said, error);
        return error.StatusCode switch
        {
            _ when local?.GetBaseException() is AuthenticationException => new FrameException(
                ErrorCodes.Database, $"No secure connection to Spark could be made: {detail.TrimEnd('.')}.", "Check use_ssl, and that this machine trusts the server's certificate.", cause),
            StatusCode.Unauthenticated or StatusCode.PermissionDenied => new FrameException(
                ErrorCodes.Database, Wording.Printable($"Spark did not let this client in: {detail.TrimEnd('.')}.", 400), "Check the token in the connection string.", cause),
            _ when local is not null || error.StatusCode is StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Cancelled => Session.Lost(Engine, detail, cause),
            _ => Session.Refused(Engine, detail, cause, retryable: error.StatusCode is StatusCode.ResourceExhausted or StatusCode.Aborted),
        };
    }
}
