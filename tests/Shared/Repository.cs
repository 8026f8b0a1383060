namespace TypedFrames.TestSupport;

public static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>Public data beside the repository, which a clone need not have.</summary>
    public static string Corpus => PathOf("../shared/corpus");

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(Root, relative));

    private static string Find(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "TypedFrames.sln")) ? folder.FullName : Find(folder.Parent);
}

public sealed class CorpusFactAttribute : FactAttribute
{
    public CorpusFactAttribute() => Skip = Directory.Exists(Repository.Corpus) ? null : "The corpus is not beside the repository.";
}
