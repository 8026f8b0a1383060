using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Kernels;

public class FieldIndexTests
{
    private enum State
    {
        FieldStart,
        Plain,
        Quoted,
        Closed,
    }

    [Fact]
    public void The_index_is_that_of_a_state_machine_at_every_length_and_width()
    {
        var random = new Random(1);
        foreach ((VectorWidth width, int length) in Widths.SelectMany(width => Lengths.Select(length => (width, length))))
        {
            for (int round = 0; round < 8; round++)
            {
                string alphabet = random.Pick(",\"\n\rab", ",,,\n", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa,\"\n", "\",\"");
                byte[] text = Encoding.ASCII.GetBytes(random.GetItems(alphabet.AsSpan(), length));
                (List<int> starts, List<int> lineEnds, List<int> trailing, State last) = Walk(text);

                FieldIndex index = FieldIndex.Of(text, (byte)',', (byte)'"', Allocator.Heap, width);

                AssertSame(starts, index.Starts.As<int>().ToArray());
                AssertSame(lineEnds, index.LineEnds.As<int>().ToArray());
                AssertSame(trailing, index.Trailing);
                Assert.Equal(last == State.Quoted, index.EndsInQuotes);
                Assert.Equal(lineEnds.Count == 0 ? -1 : starts[lineEnds[^1]] - 1, FieldIndex.LastLineEnd(text, (byte)',', (byte)'"'));
            }
        }
    }

    private static (List<int> Starts, List<int> LineEnds, List<int> Trailing, State Last) Walk(byte[] text)
    {
        List<int> starts = [0], lineEnds = [], trailing = [];
        State state = State.FieldStart;
        for (int at = 0; at < text.Length; at++)
        {
            if (state == State.Quoted || (text[at] == '"' && state != State.Plain))
            {
                state = text[at] == '"' && state == State.Quoted ? State.Closed : State.Quoted;
            }
            else if (text[at] is (byte)',' or (byte)'\n' or (byte)'\r')
            {
                lineEnds.AddRange(text[at] == ',' ? [] : [starts.Count]);
                starts.Add(at + 1);
                state = State.FieldStart;
            }
            else
            {
                trailing.AddRange(state == State.Closed ? [at] : []);
                state = State.Plain;
            }
        }

        return (starts, lineEnds, trailing, state);
    }
}
