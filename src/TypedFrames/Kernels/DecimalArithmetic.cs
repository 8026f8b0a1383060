namespace TypedFrames.Kernels;

/// <summary>Arithmetic on decimals, which has no way to ask about overflow but to try.</summary>
internal readonly struct DecimalArithmetic(Func<decimal, decimal, decimal> operation, bool divides = false) : IPartial<decimal, decimal>
{
    public bool TryApply(decimal a, decimal b, out decimal result)
    {
        result = 0;
        try
        {
            result = divides && b == 0 ? 0 : operation(a, b);
            return !divides || b != 0;
        }
        catch (OverflowException)
        {
            return false;
        }
    }
}
