using System.Text;
using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.Repair;

/// <summary>What undoing needs from the log of one batch.</summary>
internal sealed class LogSection
{
    private const string Advice = "Give the log as repair wrote it, whole and unedited.";

    private readonly Dictionary<string, int> places;
    private long entriesLeft;

    private LogSection(JsonElement header)
    {
        (FirstRow, RowsBefore, RowsAfter, entriesLeft) =
            (header.GetProperty("firstRow").GetInt64(), header.GetProperty("rowsBefore").GetInt32(), header.GetProperty("rowsAfter").GetInt32(), header.GetProperty("entries").GetInt64());
        (Before, After) = (LoggedTable.Of(header.GetProperty("before")), LoggedTable.Of(header.GetProperty("after")));
        places = Before.Contract.Columns.Index().ToDictionary(column => column.Item.Name, column => column.Index);
        Sources = [.. header.GetProperty("sources").EnumerateArray().Select(source => source.GetString() is { } name ? places[name] : (int?)null)];
        OldValues = [.. places.Select(_ => new Dictionary<int, string?>())];
    }

    public long FirstRow { get; }

    public int RowsBefore { get; }

    public int RowsAfter { get; }

    public LoggedTable Before { get; }

    public LoggedTable After { get; }

    /// <summary>For each column after, its place before.</summary>
    public int?[] Sources { get; }

    /// <summary>For each column before, the rows whose values were lost, with the first value that each had.</summary>
    public Dictionary<int, string?>[] OldValues { get; }

    public HashSet<int> DroppedRows { get; } = [];

    private bool IsWhole => entriesLeft == 0 && RowsAfter >= 0 && RowsBefore - DroppedRows.Count == RowsAfter && Sources.Length == After.Contract.Columns.Count;

    public static async ValueTask<List<LogSection>> ReadAsync(Stream stream, string name, Job job)
    {
        (List<LogSection> sections, long line) = ([], 0);
        using var reader = new StreamReader(stream, Encoding.UTF8, leaveOpen: true);
        try
        {
            while ((job.IsAsync ? await reader.ReadLineAsync(job.Cancellation).ConfigureAwait(false) : reader.ReadLine()) is { } text)
            {
                line++;
                job.Cancellation.ThrowIfCancellationRequested();
                using JsonDocument? entry = string.IsNullOrWhiteSpace(text) ? null : JsonDocument.Parse(text);
                if (entry is not null && sections is [.., { entriesLeft: > 0 } open])
                {
                    open.Add(entry.RootElement);
                }
                else if (entry is not null)
                {
                    sections.Add(Start(entry.RootElement, name));
                }
            }
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException or KeyNotFoundException or FrameException { Code: ErrorCodes.BadContract })
        {
            throw new FrameException(ErrorCodes.BadLog, $"{name}, line {line}: this is not {(line == 1 ? "the start" : "an entry")} of a repair log.", Advice, error);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(name, error);
        }

        return sections.Count > 0 && sections.TrueForAll(section => section.IsWhole) && sections.Zip(sections.Skip(1)).All(pair => pair.Second.Follows(pair.First))
            ? sections
            : throw new FrameException(ErrorCodes.BadLog, $"{name}: the log is cut short, or lacks some entries.", Advice);
    }

    private static LogSection Start(JsonElement header, string name)
    {
        StoredFormat.RequireReadable(header, name);
        return header.GetProperty("kind").GetString() == LogFile.Kind ? new LogSection(header) : throw new FormatException();
    }

    // A batch that kept no rows leaves no trace in the table. One that was repaired by itself counts its rows from 0.
    private bool Follows(LogSection earlier) => FirstRow == 0 || FirstRow == earlier.FirstRow + earlier.RowsBefore;

    private void Add(JsonElement entry)
    {
        entriesLeft--;
        if (entry.GetProperty("row") is not { ValueKind: not JsonValueKind.Null } number || (entry.TryGetProperty("added", out JsonElement added) && added.GetBoolean()))
        {
            return;
        }

        int row = number.GetInt64() - FirstRow is >= 0 and var within && within < RowsBefore ? (int)within : throw new FormatException();
        switch (entry.GetProperty("action").GetString())
        {
            case "changed" or "columnDropped":
                OldValues[places[entry.GetProperty("column").GetString() ?? throw new FormatException()]].TryAdd(row, entry.GetProperty("old").GetString());
                break;
            case "rowDropped":
                DroppedRows.Add(row);
                Array.ForEach([.. entry.GetProperty("old").EnumerateObject()], cell => OldValues[places[cell.Name]].TryAdd(row, cell.Value.GetString()));
                break;
            default:
                break;
        }
    }
}

/// <summary>A table's columns, those of them that are never null, and the hash of its values.</summary>
internal sealed record LoggedTable(FrameContract Contract, HashSet<string?> Required, string? Digest)
{
    public static LoggedTable Of(JsonElement table) => new(
        FrameContract.Parse(table.GetProperty("contract").GetRawText()), [.. table.GetProperty("required").EnumerateArray().Select(name => name.GetString())], table.GetProperty("digest").GetString());
}
