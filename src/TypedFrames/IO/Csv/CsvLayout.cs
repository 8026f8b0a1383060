namespace TypedFrames.IO;

/// <summary>What the top of a delimited file says about the rest.</summary>
/// <param name="Delimiter">What separates the fields.</param>
/// <param name="Names">The columns' names, each different and none empty.</param>
/// <param name="NamedCount">How many columns there are without the unnamed ones at the end.</param>
/// <param name="QuotesEveryField">Whether <c>""</c> is how this file writes a null.</param>
/// <param name="DataStart">The position of the first byte after the header.</param>
/// <param name="FirstLine">That byte's line, from 1.</param>
/// <param name="LinesAbove">The empty rows above the header.</param>
internal sealed record CsvLayout(byte Delimiter, string[] Names, int NamedCount, bool QuotesEveryField, int DataStart, long FirstLine, long LinesAbove);
