using System.Reflection;
using Xunit.Sdk;

namespace TypedFrames.TestSupport;

/// <summary>Runs a theory on one engine, with the engine's name before any other arguments. A server is found by a variable that .ci/engines sets.</summary>
public abstract class EngineAttribute(string engine, string variable, object[] arguments) : DataAttribute
{
    public override string Skip => variable is not null && Environment.GetEnvironmentVariable(variable) is null ? $"It needs {engine}: run .ci/engines dotnet test." : null;

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) => arguments.Length == 0 ? [[engine]] : arguments.Select(argument => new[] { engine, argument });
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class DuckDbAttribute(params object[] arguments) : EngineAttribute("DuckDb", null, arguments);

[AttributeUsage(AttributeTargets.Method)]
public sealed class PostgreSqlAttribute(params object[] arguments) : EngineAttribute("PostgreSql", Variable, arguments)
{
    private const string Variable = "TYPEDFRAMES_POSTGRESQL";

    public static string Url => Environment.GetEnvironmentVariable(Variable);

    public static string ConnectionString => Servers.ForNpgsql(Url);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class SparkAttribute(params object[] arguments) : EngineAttribute("Spark", Variable, arguments)
{
    private const string Variable = "TYPEDFRAMES_SPARK";

    public static string Url => Environment.GetEnvironmentVariable(Variable);
}
