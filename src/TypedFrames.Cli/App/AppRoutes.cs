using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Cli;

/// <summary>Hands each request that was let in to its page. Only a POST changes anything.</summary>
internal sealed class AppRoutes(AppFolder folder)
{
    public async Task AnswerAsync(HttpContext context, string page)
    {
        Reply reply;
        try
        {
            folder.RequireNoLinksInState();
            IFormCollection form = page != "upload" && context.Request.HasFormContentType ? await context.Request.ReadFormAsync(context.RequestAborted) : FormCollection.Empty;
            reply = await Job.RunAsync(new FrameProfileOptions { TemporaryFolder = folder.Workspace.Folder }, job => RouteAsync(context, page, new AppRequest(context.Request, form, folder, job)), context.RequestAborted);
        }
        catch (Exception failure) when (!context.RequestAborted.IsCancellationRequested)
        {
            FrameException known = Tool.Explain(failure, redacts: false);
            int status = known.Code switch { AppFolder.Outside => StatusCodes.Status403Forbidden, "internal" => StatusCodes.Status500InternalServerError, _ => StatusCodes.Status422UnprocessableEntity };
            reply = page == "upload" ? Reply.Text(known.Message, status) : Reply.Page(Layout.Failure(folder, known), status);
        }

        await reply.SendAsync(context);
    }

    private static async ValueTask<Reply> RouteAsync(HttpContext context, string page, AppRequest request) => (context.Request.Method, page) switch
    {
        ("GET", "") => await WorkspacePage.ShowAsync(request),
        ("POST", "upload") => await UploadAsync(context, request),
        ("POST", "init") => await WorkspacePage.InitAsync(request),
        ("POST", "scan") => await RunPages.ScanAsync(request),
        ("GET", "rules") => await RulesPage.ShowAsync(request),
        ("POST", "remove") => await RulesPage.RemoveAsync(request),
        ("GET" or "POST", "rule") => await RuleForm.AnswerAsync(request),
        ("GET", "history") => await RunPages.HistoryAsync(request),
        ("GET", "run") => await RunPages.RunAsync(request),
        ("GET", "report") => await RunPages.ReportAsync(request),
        ("GET", "app.css") => Reply.Text(HtmlReport.StyleSheet + Asset(page), type: "text/css"),
        ("GET", "app.js") => Reply.Text(Asset(page), type: "text/javascript"),
        _ => Reply.Text("There is no such page.", StatusCodes.Status404NotFound),
    };

    private static async ValueTask<Reply> UploadAsync(HttpContext context, AppRequest request)
    {
        // It goes straight to the disk, so it may be as large as any file that the user has.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        return Reply.Text(Layout.Link("", ("file", await request.Folder.SaveAsync(request.Required("name"), context.Request.Body, request.Job))));
    }

    private static string Asset(string name) => HtmlReport.ReadResource(typeof(AppRoutes).Assembly, name);
}
