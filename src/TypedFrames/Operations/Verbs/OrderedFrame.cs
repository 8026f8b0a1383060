using TypedFrames.Operations;

namespace TypedFrames;

/// <summary>A frame that has just been sorted, so that <c>ThenBy</c> can follow.</summary>
/// <typeparam name="T">The type of a row.</typeparam>
public sealed class OrderedFrame<T> : Frame<T>
{
    internal OrderedFrame(Frame<T> unsorted, SortColumn[] keys, Selection order)
        : base(unsorted.Mapper, order.Layout, unsorted.GetColumns().Select(order.Apply)) => (Unsorted, Keys) = (unsorted, keys);

    internal Frame<T> Unsorted { get; }

    internal SortColumn[] Keys { get; }
}
