namespace TypedFrames.Data;

/// <summary>Tells the analyzers that a parameter names a column of the frame that the member is called on.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class ColumnNameAttribute : Attribute;
