using System.Runtime.InteropServices;

namespace TypedFrames.Kernels;

/// <summary>
/// Zeroed memory for a table that is read at random. It is outside the managed heap, where a table that has been
/// outgrown would linger, and where the collector would let garbage pile up in proportion to its size.
/// </summary>
internal static unsafe class TableMemory
{
    private const int CacheLine = 64;
    private const int HugePage = 2 * 1024 * 1024;
    private const int AdviseHugePages = 14;

    private static readonly delegate* unmanaged<void*, nuint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address) ? (delegate* unmanaged<void*, nuint, int, int>)address : null;

    public static T* Allocate<T>(int count)
        where T : unmanaged
    {
        nuint bytes = checked((nuint)count * (nuint)sizeof(T));
        void* start = NativeMemory.AlignedAlloc(bytes, bytes < HugePage ? (nuint)CacheLine : HugePage);

        // With small pages, faults and address translation cost more than the probes. It is only a hint, so a refusal does not matter.
        if (bytes >= HugePage && Advise is not null)
        {
            _ = Advise(start, bytes & ~(nuint)(HugePage - 1), AdviseHugePages);
        }

        NativeMemory.Clear(start, bytes);
        return (T*)start;
    }

    public static void Free(void* start) => NativeMemory.AlignedFree(start);
}
