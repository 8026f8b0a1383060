using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Excel;

/// <summary>An open workbook, and the sheet of it that is to be read.</summary>
internal sealed class Workbook : IDisposable
{
    private const int MostSheetsListed = 20;
    private readonly WatchedInput bytes;
    private readonly string name;
    private readonly IExcelDataReader cells;
    private readonly List<(string Name, bool IsVisible, bool IsEmpty)> sheets = [];
    private readonly bool isArchive;
    private Dictionary<string, LineTally> unsavedFormulas = [];
    private int chosen;

    public Workbook(WatchedInput bytes, string name, FrameReadOptions options)
    {
        (this.bytes, this.name) = (bytes, name);
        isArchive = Guarded(() => bytes.ReadByte() == 'P');
        cells = Guarded(() =>
        {
            if (isArchive)
            {
                unsavedFormulas = WorkbookArchive.RequireSound(bytes, name, options);
            }

            bytes.Position = 0;
            IExcelDataReader reader = ExcelReaderFactory.CreateReader(bytes);
            for (bool hasMore = reader.ResultsCount > 0; hasMore; hasMore = reader.NextResult())
            {
                SheetSize.Require(reader.RowCount, reader.FieldCount, name, reader.Name ?? "");
                sheets.Add((reader.Name ?? "", reader.VisibleState is not ("hidden" or "veryhidden"), reader.FieldCount == 0));
            }

            return sheets.Count > 0 ? reader : throw new InvalidDataException("it has no sheets");
        });
    }

    public long Length => bytes.Length;

    public IEnumerable<string> VisibleSheets => sheets.Where(sheet => sheet.IsVisible).Select(sheet => sheet.Name);

    private string SheetNames => string.Join(", ", sheets.Take(MostSheetsListed).Select(sheet => Wording.Quote(sheet.Name) + (sheet.IsVisible ? "" : " (hidden)")))
        + (sheets.Count > MostSheetsListed ? $" and {Wording.Number(sheets.Count - MostSheetsListed)} more" : "");

    /// <summary>Picks a sheet by its name, or else its number; or the first that is visible.</summary>
    public void Choose(string? wanted, Job job)
    {
        chosen = wanted is null ? Math.Max(sheets.FindIndex(sheet => sheet.IsVisible), 0)
            : sheets.FindIndex(sheet => string.Equals(sheet.Name, wanted, StringComparison.OrdinalIgnoreCase)) is >= 0 and var named ? named
            : int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count ? number - 1
            : throw new FrameException(ErrorCodes.Usage, $"{name}: it has no sheet {Wording.Quote(wanted)}. Its sheets are {SheetNames}.", "Give one of those names, or its number from 1.");
        if (unsavedFormulas.GetValueOrDefault(sheets[chosen].Name) is { Count: > 0 } unsaved)
        {
            job.Notice(
                NoticeCodes.Sheet,
                $"{name}: it has a formula with no saved result in {Wording.Count(unsaved.Count, "cell")}, the first in row {unsaved.FirstLine}. Each is read as null. To compute them, open the workbook in a spreadsheet and save it.");
        }

        if (sheets.Count > 1 && sheets[chosen].IsEmpty)
        {
            throw new FrameException(ErrorCodes.EmptyFile, $"{name}: the sheet {Wording.Quote(sheets[chosen].Name)} is empty. Its sheets are {SheetNames}.", "For another, set Sheet, or pass --sheet.");
        }

        if (sheets.Count > 1 && wanted is null)
        {
            job.Notice(NoticeCodes.Sheet, $"{name}: read the sheet {Wording.Quote(sheets[chosen].Name)}, of {SheetNames}. For another, set Sheet, or pass --sheet.");
        }
    }

    /// <summary>The chosen sheet's table, if it declares one. Call it within <see cref="Guarded"/>.</summary>
    public DeclaredTable? FindTable()
    {
        using ZipArchive? archive = isArchive ? new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true) : null;
        return archive is null ? null : DeclaredTable.Find(new WorkbookParts(archive, name), sheets[chosen].Name);
    }

    /// <summary>The cells, just before the first row of the chosen sheet. Use them within <see cref="Guarded"/>.</summary>
    public IExcelDataReader Rewind()
    {
        cells.Reset();
        for (int sheet = 0; sheet < chosen; sheet++)
        {
            cells.NextResult();
        }

        return cells;
    }

    // ExcelDataReader throws all manner of exceptions at damaged input, and some of them quote its cells.
    public T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not FrameException)
        {
            bytes.ThrowIfFailed();
            throw error is OutOfMemoryException ? Limits.OutOfMemory(name, error)
                : error is InvalidPasswordException
                ? new FrameException(ErrorCodes.BrokenWorkbook, $"{name}: the workbook is encrypted.", "Save a copy without a password.", error)
                : new FrameException(
                    ErrorCodes.BrokenWorkbook,
                    $"{name}: the workbook is damaged or cut short, or is another kind of document{(error is InvalidDataException ? $" ({Wording.Printable(error.Message.TrimEnd('.'), 200)})" : "")}.",
                    "Copy it again from its source, or save it again as xlsx.",
                    error);
        }
    }

    public void Dispose() => cells.Dispose();
}
