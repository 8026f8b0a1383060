using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http;
using TypedFrames.Foundation;

namespace TypedFrames.AspNetCore;

/// <summary>Finds a table among the files of a form.</summary>
internal static class UploadedFile
{
    /// <summary>The file that is named as the parameter is, or else the only one. Null if there is none, and none is needed.</summary>
    public static async Task<Stream?> OpenAsync(HttpContext http, FrameParameter parameter, long limit)
    {
        RequireOwnSite(http);
        if (http.Request.Headers.ContentEncoding.Any(coding => coding != "identity"))
        {
            throw Refusal.UnknownCoding("A form cannot have a content encoding. Compress the file inside it with gzip.");
        }

        IFormFileCollection files = await ReadFilesAsync(http, limit).ConfigureAwait(false);
        return (files.GetFiles(parameter.Name) is [_, ..] named ? named : files) switch
        {
            [var file] => file.Length > limit ? throw Refusal.TooLarge(limit) : file.OpenReadStream(),
            [] when parameter.IsOptional => null,
            var found => throw Refusal.Missing($"The form has {Wording.Count(found.Count, "file")}. Send the table as one file, in the field {Wording.Quote(parameter.Name)}."),
        };
    }

    private static async Task<IFormFileCollection> ReadFilesAsync(HttpContext http, long limit)
    {
        try
        {
            return (await http.Request.ReadFormAsync(http.RequestAborted).ConfigureAwait(false)).Files;
        }
        catch (IOException error)
        {
            throw Refusal.OfTransfer(error, limit);
        }
        catch (InvalidDataException error)
        {
            // The framework has one exception for a form that is malformed and for one that is over its limits.
            throw error.Message.Contains("body length limit", StringComparison.Ordinal)
                ? new Refusal(StatusCodes.Status413PayloadTooLarge, ErrorCodes.Limit, $"{error.Message} Send fewer rows at a time.")
                : Refusal.Unreadable($"The form cannot be read: {Wording.Printable(error.Message, 200)}");
        }
    }

    // Any page can make a browser post a form, with its user's cookies. The other content types need CORS to allow them.
    private static void RequireOwnSite(HttpContext http)
    {
        IHeaderDictionary headers = http.Request.Headers;
        bool isOwn = headers["Sec-Fetch-Site"] is [var site, ..]
            ? site is "same-origin" or "none"
            : headers.Origin is not [var origin, ..] || (Uri.TryCreate(origin, UriKind.Absolute, out Uri? page) && HostString.FromUriComponent(page.Authority) == http.Request.Host);
        bool isAllowed = http.Features.Get<IAntiforgeryValidationFeature>()?.IsValid
            ?? (isOwn || http.GetEndpoint()?.Metadata.GetMetadata<IAntiforgeryMetadata>() is { RequiresValidation: false });
        if (!isAllowed)
        {
            throw new Refusal(StatusCodes.Status403Forbidden, "cross-site", "The form came from another site, or its antiforgery token is not valid. Send it from this site's own page.");
        }
    }
}
