namespace TypedFrames;

/// <summary>Another tool's way of writing a schema.</summary>
public enum SchemaFormat
{
    /// <summary>A pandera schema in YAML or JSON. In and out.</summary>
    Pandera,

    /// <summary>A Frictionless Table Schema, resource or data package. In and out.</summary>
    Frictionless,

    /// <summary>The Open Data Contract Standard, version 3. In and out.</summary>
    Odcs,

    /// <summary>The JSON Schema of one row. In and out.</summary>
    JsonSchema,

    /// <summary>A LinkML schema. In only.</summary>
    LinkML,

    /// <summary>The rules of dq_agent. In only.</summary>
    DqAgent,

    /// <summary>A Great Expectations suite. In only.</summary>
    GreatExpectations,

    /// <summary>Python code for a pandera <c>DataFrameModel</c>. Out only.</summary>
    PanderaModel,

    /// <summary>A dbt properties file with data tests. Out only.</summary>
    Dbt,
}
