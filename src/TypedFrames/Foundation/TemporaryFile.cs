namespace TypedFrames.Foundation;

/// <summary>A file in a job's temporary folder that only its owner can read, and that goes when it is closed.</summary>
internal static class TemporaryFile
{
    public static string NewPath(Job job) => Path.Combine(job.TemporaryFolder, $"typedframes-{Path.GetRandomFileName()}");

    public static FileStream Create(string path, Job job)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        options.Options = FileOptions.DeleteOnClose | (job.IsAsync ? FileOptions.Asynchronous : FileOptions.None);
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(path, options);
    }
}
