namespace TypedFrames.Repair.Models;

internal static class Sampling
{
    /// <summary>One item from each of some equal stretches. Its place there is random, since a fixed stride could fall in step with the data.</summary>
    public static T[] Evenly<T>(int count, Func<int, T> at, int most)
    {
        (var random, var sample) = (new SplitMix(0), new T[Math.Min(count, most)]);
        for (long place = 0; place < sample.Length; place++)
        {
            int start = (int)(place * count / sample.Length), end = (int)((place + 1) * count / sample.Length);
            sample[place] = at(start + random.Below(end - start));
        }

        return sample;
    }
}
