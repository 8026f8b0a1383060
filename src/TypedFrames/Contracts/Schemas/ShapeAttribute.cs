namespace TypedFrames;

/// <summary>
/// Tells the compiler that a <see cref="Frame"/>, a <c>DataTable</c>, a <c>DataRow</c>, a <c>DbDataReader</c>, a <c>RecordBatch</c> or a <c>DataFrame</c>
/// has the columns of a schema. Names and types that are read from it are then checked, and so is what is put in it. It does nothing at run time.
/// </summary>
/// <typeparam name="T">The schema record.</typeparam>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.ReturnValue | AttributeTargets.Method)]
public sealed class ShapeAttribute<T> : Attribute
    where T : IFrameSchema<T>;
