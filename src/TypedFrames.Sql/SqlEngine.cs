namespace TypedFrames;

/// <summary>The engines that run a contract themselves.</summary>
public enum SqlEngine
{
    /// <summary>DuckDB 1.3 or later.</summary>
    DuckDb,

    /// <summary>PostgreSQL 14 or later.</summary>
    PostgreSql,

    /// <summary>Apache Spark 4.</summary>
    Spark,
}
