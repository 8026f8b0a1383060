using System.Text;

namespace TypedFrames.Fuzz;

/// <summary>What the targets hold their results to.</summary>
internal static class Oracle
{
    public static void Require(bool holds, string claim)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"It is not so that {claim}.");
        }
    }

    public static void RequireSame<T>(T expected, T actual, string what)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
        {
            throw new InvalidOperationException($"{what}: expected <{expected}>, got <{actual}>.");
        }
    }

    /// <summary>The result, or null if the input was refused in the one way that is allowed.</summary>
    public static T? UnlessRefused<T>(Func<T> attempt)
        where T : class
    {
        try
        {
            return attempt();
        }
        catch (FrameException)
        {
            return null;
        }
    }

    public static FrameSource Source(string text, FrameReadOptions? options = null) => FrameSource.From(new MemoryStream(Encoding.UTF8.GetBytes(text)), options);
}
