namespace TypedFrames.Reports;

/// <summary>Values to draw, each with a label.</summary>
internal sealed record Plot(string[] Labels, double[] Values)
{
    /// <summary>What is written under adjoining ranges, from left to right. With none, each value is a bar with its label.</summary>
    public string[] Axis { get; init; } = [];

    /// <summary>What the values were before, if they are held against anything.</summary>
    public double[]? Reference { get; init; }

    /// <summary>The colour of each point of a trend.</summary>
    public Tone[] Tones { get; init; } = [];
}
