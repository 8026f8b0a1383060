using TypedFrames.Data;
using TypedFrames.Repair.Models;
using TypedFrames.Text;

namespace TypedFrames.Synthesis;

/// <summary>Random GUIDs, of version 4.</summary>
internal sealed class GuidDomain(ulong seed) : Domain
{
    public override ulong? Size => MostValues;

    public override Chunk At(ulong[] numbers) => FixedChunk.Of<UInt128>(ColumnType.Guid, Array.ConvertAll(numbers, number =>
    {
        // An odd factor keeps 62 bits apart, and they fill what the variant leaves of the second half.
        (ulong high, ulong low) = (SplitMix.Mix(seed + number) & ~0xF000UL | 0x4000, (number * 0x9E3779B97F4A7C15 + seed) % MostValues | 1UL << 63);
        return GuidSyntax.Hold(Guid.ParseExact($"{high:x16}{low:x16}", "N"));
    }));
}
