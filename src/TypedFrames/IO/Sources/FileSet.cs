using System.IO.Enumeration;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Finds the files of a folder or a pattern, in the order of their paths.</summary>
internal static class FileSet
{
    private const string AnyFolders = "**";
    private static readonly char[] Wildcards = ['*', '?'];
    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>Null if the path is that of one file.</summary>
    public static string[]? Find(string path, Job job)
    {
        int wildcard = path.IndexOfAny(Wildcards);
        if (File.Exists(path) || (wildcard < 0 && !Directory.Exists(path)))
        {
            return null;
        }

        try
        {
            int start = wildcard < 0 ? path.Length : path.LastIndexOfAny(Separators, wildcard) + 1;
            string[] found = [.. Match(path[..start], wildcard < 0 ? ["*"] : path[start..].Split(Separators, StringSplitOptions.RemoveEmptyEntries)).Distinct().Order(StringComparer.Ordinal)];
            string[] tables = wildcard < 0 ? Array.FindAll(found, Formats.IsTable) : found;
            string[] others = wildcard < 0 ? [.. found.Except(tables), .. Match(path, ["_*"]).Where(Formats.IsTable), .. Entries(path, Directory.EnumerateDirectories)] : [];
            if (others is [var first, ..] && tables.Length > 0)
            {
                job.Notice(NoticeCodes.FileSkipped, $"{path}: left out {Wording.Count(others.Length, "subfolder or other file")}, the first {Wording.Quote(Path.GetFileName(first))}.");
            }

            return tables.Length > 0 ? tables : throw new FrameException(
                ErrorCodes.FileNotFound, $"{path}: {(wildcard < 0 ? "this folder holds no table" : "no file matches this pattern")}.", "Check the path. A pattern such as data/**/*.csv also looks in subfolders.");
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(Path.Combine(path, "*"), error);
        }
    }

    /// <summary>The keys of folders such as <c>year=2024</c> in a file's path.</summary>
    public static IEnumerable<string> PartitionKeys(string file) => file.Split(Separators)[..^1].Where(folder => folder.IndexOf('=', StringComparison.Ordinal) > 0).Select(folder => folder.Split('=')[0]);

    private static IEnumerable<string> Match(string folder, string[] parts) => parts switch
    {
        _ when folder.Length > 0 && !Directory.Exists(folder) => [],
        [AnyFolders] => Match(folder, [AnyFolders, "*"]),
        [AnyFolders, .. var rest] => Match(folder, rest).Concat(Entries(folder, Directory.EnumerateDirectories).Where(inner => new DirectoryInfo(inner).LinkTarget is null).SelectMany(inner => Match(inner, parts))),
        [var name] => Entries(folder, Directory.EnumerateFiles, name),
        _ => Entries(folder, Directory.EnumerateDirectories, parts[0]).SelectMany(inner => Match(inner, parts[1..])),
    };

    // Hidden files, Spark's _SUCCESS and a spreadsheet's lock files are no part of a table, unless a pattern asks for them.
    private static IEnumerable<string> Entries(string folder, Func<string, IEnumerable<string>> list, string pattern = "*") => list(folder.Length == 0 ? "." : folder)
        .Select(entry => Path.GetFileName(entry))
        .Where(name => FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: OperatingSystem.IsWindows()) && (name[0] is not ('.' or '_' or '~') || name[0] == pattern[0]))
        .Select(name => Path.Combine(folder, name));
}
