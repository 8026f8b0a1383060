using System.Runtime.CompilerServices;

namespace TypedFrames.Cli;

/// <summary>Which streams a person is watching, and what they can be shown.</summary>
/// <param name="IsOutput">Whether standard output is a terminal.</param>
/// <param name="IsError">Whether standard error is.</param>
/// <param name="HasColour">Whether colour is wanted on those.</param>
/// <param name="Width">Null to ask the console.</param>
internal sealed record Screen(bool IsOutput, bool IsError, bool HasColour, int? Width = null)
{
    public static Screen None { get; } = new(IsOutput: false, IsError: false, HasColour: false);

    /// <summary>Whether it takes escape codes at all.</summary>
    public bool CanDraw { get; init; } = true;

    public static Screen Detect()
    {
        (bool isOutput, bool isError) = (!Console.IsOutputRedirected, !Console.IsErrorRedirected);
        bool canDraw = (isOutput || isError) && Environment.GetEnvironmentVariable("TERM") != "dumb" && (!OperatingSystem.IsWindows() || TurnOnEscapeCodes());
        return new(isOutput, isError, canDraw && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))) { CanDraw = canDraw };
    }

    // Asking Spectre has that effect. It is apart so that Spectre is not loaded anywhere else.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool TurnOnEscapeCodes() => Spectre.Console.AnsiConsole.Profile.Capabilities.Ansi;
}
