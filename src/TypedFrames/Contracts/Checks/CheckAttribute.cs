using TypedFrames.Contracts;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>
/// Marks a <see cref="bool"/> property, or a method with no parameters, that must be true for every row. The
/// check goes by the member's name. It runs on whole columns if it can, and else row by row, perhaps on several threads.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class CheckAttribute() : FrameCheckAttribute(new CodeKind(null));

/// <summary>A rule written in C#. Its schema gives it its lowering, since only the schema knows the record.</summary>
internal sealed class CodeKind(Func<CheckSite, Form>? lower) : CheckKind("check", TypeFamilies.None)
{
    public override bool FitsTable => lower is not null;

    public override string Usage => "[Check] bool ShipsLater => Shipped >= Placed";

    public override Form Lower(CheckSite site) => lower!(site);
}
