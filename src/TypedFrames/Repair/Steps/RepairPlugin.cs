namespace TypedFrames;

/// <summary>A repair step that plans name with <see cref="RepairPlan.Custom"/>. What it changes, adds or drops is logged, and can be undone.</summary>
/// <param name="name">What plans call it.</param>
public abstract class RepairPlugin(string name) : FramePlugin("repair", name)
{
    /// <summary>Whether it gives each row the same result whichever other rows come with it.</summary>
    public virtual bool CanStream => false;

    /// <summary>Gives the same rows in the same order, repaired. It is first tried on no rows.</summary>
    /// <param name="frame">The table as the earlier steps have left it.</param>
    /// <param name="arguments">The step's arguments.</param>
    public abstract Frame Repair(Frame frame, IReadOnlyList<string> arguments);
}
