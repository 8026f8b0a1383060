using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Expressions;

/// <summary>Rows on which an expression has no value, and why.</summary>
internal readonly record struct Fault(string Reason, Bitmap Rows)
{
    public const string Overflow = "a number overflowed";
    public const string DivisionByZero = "division by zero";
    public const string NullValue = "a null was used where a value is needed";
    public const string NotConvertible = "a value does not fit the type that it is cast to";
    public const string DateOutOfRange = "a date left the years 1 to 9999";

    /// <summary>The fault, if it has any rows.</summary>
    public static Fault[] Of(string reason, Bitmap? rows) => rows?.Any == true ? [new Fault(reason, rows)] : [];

    /// <summary>The faults without the given rows.</summary>
    public static Fault[] Except(Fault[] faults, Func<Bitmap> rows, Allocator allocator) =>
        faults.Length == 0 ? faults : [.. faults.SelectMany(fault => Of(fault.Reason, fault.Rows.Except(rows(), allocator)))];
}

/// <summary>What an expression gives on a batch.</summary>
/// <param name="Values">Its values, which are arbitrary where it faults.</param>
/// <param name="Faults">In the order in which C# would meet them.</param>
internal readonly record struct Outcome(Chunk Values, Fault[] Faults)
{
    public Outcome(Chunk values)
        : this(values, [])
    {
    }

    public BoolChunk Flags => (BoolChunk)Values;
}

/// <summary>An expression that is ready to run. It holds no state, so threads share it.</summary>
internal delegate Outcome Evaluator(Batch batch, Allocator allocator);

/// <summary>An operation that is null wherever an operand is. It sees values only, and its caller sees to the nulls.</summary>
internal delegate Outcome Function(Chunk[] operands, Allocator allocator);
