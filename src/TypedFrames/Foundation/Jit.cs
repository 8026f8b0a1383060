using System.Runtime.CompilerServices;

namespace TypedFrames.Foundation;

/// <summary>How the methods that decide the speed are compiled.</summary>
internal static class Jit
{
    /// <summary>A loop over rows. It is optimised from its first call, and kept out of its callers, where its own helpers might not be inlined.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
