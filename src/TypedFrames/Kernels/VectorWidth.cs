using System.Runtime.Intrinsics;

namespace TypedFrames.Kernels;

/// <summary>The vector width that a kernel uses. Tests force each; the product takes <see cref="Best"/>.</summary>
internal enum VectorWidth
{
    Best,
    Scalar,
    Bits128,
    Bits256,
    Bits512,
}

internal static class VectorWidths
{
    public static VectorWidth For<T>(this VectorWidth width) =>
        !Vector128<T>.IsSupported ? VectorWidth.Scalar
        : width != VectorWidth.Best ? width
        : Vector512.IsHardwareAccelerated ? VectorWidth.Bits512
        : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.Scalar;
}
