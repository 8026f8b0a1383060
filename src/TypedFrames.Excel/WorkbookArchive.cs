using System.IO.Compression;
using System.IO.Hashing;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Excel;

/// <summary>Looks over the zip archive that an xlsx or xlsb file is, before any of it is parsed.</summary>
internal static class WorkbookArchive
{
    /// <summary>Gives each sheet's formulas that have no saved result.</summary>
    public static Dictionary<string, LineTally> RequireSound(Stream bytes, string name, FrameReadOptions options)
    {
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);

        // A part is never expanded beyond the size that it declares.
        Limits.RequireExpansion(bytes.Length, archive.Entries.Sum(part => part.Length), name, options);
        if (!archive.Entries.Any(part => part.FullName.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new FrameException(ErrorCodes.BrokenWorkbook, $"{name}: this is a zip archive, but no Excel workbook.", "Unpack the table that is in it, or save it as xlsx or CSV.");
        }

        foreach (ZipArchiveEntry part in archive.Entries)
        {
            RequireChecksum(part);
        }

        return SheetSurvey.OfAll(new WorkbookParts(archive, name), name);
    }

    // The framework does not check these, and a changed bit could pass for another number.
    private static void RequireChecksum(ZipArchiveEntry part)
    {
        using Stream content = part.Open();
        var checksum = new Crc32();
        checksum.Append(content);
        if (checksum.GetCurrentHashAsUInt32() != part.Crc32)
        {
            throw new InvalidDataException($"the part {Wording.Quote(part.FullName)} does not match its checksum");
        }
    }
}
