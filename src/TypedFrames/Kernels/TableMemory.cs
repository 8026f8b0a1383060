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
        nuint alignment = bytes < HugePage ? (nuint)CacheLine : HugePage;

        // There is no aligned form of the call that leaves fresh pages untouched. What it gave is kept just before the table.
        byte* block = (byte*)NativeMemory.AllocZeroed(bytes + alignment + (nuint)sizeof(void*));
        byte* start = (byte*)((nuint)(block + sizeof(void*) + alignment - 1) & ~(alignment - 1));
        ((void**)start)[-1] = block;

        // With small pages, faults and address translation cost more than the probes. It is only a hint, so a refusal does not matter.
        if (bytes >= HugePage && Advise is not null)
        {
            _ = Advise(start, bytes & ~(nuint)(HugePage - 1), AdviseHugePages);
        }

        return (T*)start;
    }

    public static void Free(void* start) => NativeMemory.Free(start is null ? null : ((void**)start)[-1]);
}
