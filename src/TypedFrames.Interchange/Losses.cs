namespace TypedFrames.Interchange;

/// <summary>The list of what a translation left out or had to suppose.</summary>
internal sealed class Losses
{
    public const string NotCarriedOver = "not-carried-over", Assumed = "assumed";

    private readonly List<(string Code, string Message)> entries = [];

    public void Add(string where, string what) => entries.Add((NotCarriedOver, $"{where}: {what}."));

    public void Assume(string where, string what) => entries.Add((Assumed, $"{where}: {what}."));

    public FrameNotice[] Close(bool strict)
    {
        FrameNotice[] notices = [.. entries.Distinct().Select(entry => new FrameNotice(entry.Code, Wording.Printable(entry.Message)))];
        FrameNotice[] lost = Array.FindAll(notices, notice => notice.Code == NotCarriedOver);
        return strict && lost.Length > 0
            ? throw new FrameException(
                NotCarriedOver, $"{Wording.Count(lost.Length, "rule")} cannot be carried over. {string.Join(" ", lost.AsEnumerable())}", "Change or remove them, or accept their loss by leaving out --strict (Strict in code).")
            : notices;
    }
}
