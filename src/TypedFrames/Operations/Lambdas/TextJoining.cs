using System.Buffers;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Kernels;

namespace TypedFrames.Operations;

internal static class TextJoining
{
    /// <summary>The texts end to end. Null if any is.</summary>
    public static Node Concat(params Node[] parts) => Nodes.Call(
        (x, allocator) =>
        {
            TextChunk[] texts = Array.ConvertAll(x, part => DictionaryChunk.Expand(part, allocator));
            var joined = new TextBuilder(x[0].Length, texts.Sum(text => (long)text.View.Whole.Length) + 1, allocator);
            for (int row = 0; row < x[0].Length; row++)
            {
                foreach (TextChunk text in texts)
                {
                    joined.Write(text.View[row]);
                }

                joined.EndValue();
            }

            return new Outcome(joined.Build());
        },
        ColumnType.String,
        parts);

    /// <summary>The items of a list of text, with a separator between them. A null item is empty.</summary>
    public static Node Join(Node separator, Node list) => Nodes.Call(
        (x, allocator) =>
        {
            var lists = (ListChunk)x[1];
            TextView separators = DictionaryChunk.Expand(x[0], allocator).View, items = DictionaryChunk.Expand(lists.Items, allocator).View;
            var joined = new TextBuilder(lists.Length, items.Whole.Length + 1L, allocator);
            for (int row = 0; row < lists.Length; row++)
            {
                (int start, int count) = lists.ItemsOf(row);
                for (int item = start; item < start + count; item++)
                {
                    joined.Write(item > start ? separators[row] : []);
                    joined.Write(lists.Items.IsNull(item) ? [] : items[item]);
                }

                joined.EndValue();
            }

            return new Outcome(joined.Build());
        },
        ColumnType.String,
        separator,
        list);
}
