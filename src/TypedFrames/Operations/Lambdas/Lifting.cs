using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Kernels;

namespace TypedFrames.Operations;

/// <summary>Makes a function of columns from a member of the framework, which then is its own definition.</summary>
internal static class Lifting
{
    /// <param name="member">The member's name, for its faults.</param>
    /// <param name="operands">Up to three.</param>
    /// <param name="function">It sees no nulls. Where it throws over its arguments, the row faults.</param>
    /// <param name="accepts">Spares the exceptions, where many rows may be out of range behind a guard.</param>
    /// <param name="given">What a row that faults was given, where it is something else than a value out of range.</param>
    public static Node Lift<TA, TB, TC, TResult>(
        string member, Node[] operands, Func<TA, TB, TC, TResult> function, Func<TA, TB, TC, bool>? accepts = null, Func<TA, TB, TC, string?>? given = null)
    {
        (ColumnMapping<TA> a, ColumnMapping<TB> b, ColumnMapping<TC> c, ColumnMapping<TResult> result) = (MappingOf<TA>(), MappingOf<TB>(), MappingOf<TC>(), MappingOf<TResult>());
        return Nodes.Call(
            (x, allocator) =>
            {
                var results = new TResult[x[0].Length];
                Dictionary<string, Bitmap> failed = [];
                Bitmap? present = x.Aggregate((Bitmap?)null, (all, operand) => Bitmap.Intersect(all, operand.Validity, allocator));
                for (int row = 0; row < results.Length; row++)
                {
                    if (present?[row] != false)
                    {
                        (TA first, TB second, TC third) = (a.Read(x[0], row), x.Length > 1 ? b.Read(x[1], row) : default!, x.Length > 2 ? c.Read(x[2], row) : default!);
                        if (accepts?.Invoke(first, second, third) == false || !Try(function, first, second, third, ref results[row]))
                        {
                            string what = given?.Invoke(first, second, third) ?? "a value outside its range";
                            Bitmap rows = failed.TryGetValue(what, out Bitmap? known) ? known : failed[what] = Bitmap.Filled(results.Length, false, allocator);
                            rows[row] = true;
                        }
                    }
                }

                return new Outcome(result.Write(results), [.. failed.Select(fault => new Fault($"{member} was given {fault.Key}", fault.Value))]);
            },
            result.Type,
            operands);
    }

    /// <summary>The same for one operand whose C# type is known only at run time.</summary>
    public static Node Lift<TResult>(Node operand, Type type, Func<object, TResult> function)
    {
        ColumnMapping<TResult> result = MappingOf<TResult>();
        ColumnMapping held = ColumnMappings.Default(new Field("", operand.Type));
        ClrType clr = ClrType.Of(type);
        return Nodes.Call(
            (x, _) => new Outcome(result.Write([.. Enumerable.Range(0, x[0].Length).Select(row => held.ReadBoxed(x[0], row) is { } value ? function(clr.FromHeld(value)) : default!)])),
            result.Type,
            operand);
    }

    private static ColumnMapping<T> MappingOf<T>() => (ColumnMapping<T>)ClrType.Of(typeof(T)).Mapping!;

    private static bool Try<TA, TB, TC, TResult>(Func<TA, TB, TC, TResult> function, TA a, TB b, TC c, ref TResult result)
    {
        try
        {
            result = function(a, b, c);
            return true;
        }
        catch (Exception error) when (error is ArgumentException or ArithmeticException)
        {
            return false;
        }
    }
}
