using TypedFrames.Contracts;

namespace TypedFrames;

/// <summary>
/// Marks a <see cref="bool"/> property, or a method with no parameters, that must be true for every row; or a static
/// method that must be true for the whole frame. The check goes by the member's name. A rule on rows runs on whole
/// columns if it can, and else row by row, perhaps on several threads.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class CheckAttribute() : FrameCheckAttribute(CodeChecks.Unbound);
