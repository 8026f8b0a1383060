using System.Globalization;
using Microsoft.AspNetCore.Http;
using TypedFrames.Foundation;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>What a page was asked, whether in its address or by a form.</summary>
internal sealed class AppRequest(HttpRequest http, IFormCollection form, AppFolder folder, Job job)
{
    public AppFolder Folder => folder;

    public FrameWorkspace Workspace => folder.Workspace;

    public Job Job => job;

    public bool IsPost => HttpMethods.IsPost(http.Method);

    /// <summary>The one that is named, or else the first. Null if there is none.</summary>
    public Baseline? Baseline => (this["baseline"] ?? (Workspace.Baselines is [var first, ..] ? first : null)) is { } name ? Workspace.Find(name) : null;

    public FrameReadOptions ReadOptions => new()
    {
        Sheet = this["sheet"],
        HeaderLine = this["header"] is not { } text ? null : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int line) ? line
            : throw new FrameException(ErrorCodes.Usage, $"The header row is {Wording.Quote(text)}.", "Give its number from 1, or 0 if there is none."),
    };

    /// <summary>Null if it is absent or empty.</summary>
    public string? this[string name] => (form[name].FirstOrDefault() ?? http.Query[name].FirstOrDefault()) is { Length: > 0 } value ? value : null;

    public string Required(string name) => this[name] ?? throw new FrameException(ErrorCodes.Usage, $"No {name} was given.", "Go back, and choose one.");
}
