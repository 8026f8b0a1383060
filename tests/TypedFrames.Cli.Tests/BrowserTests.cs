using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Playwright;
using SpreadCheetah;
using static Microsoft.Playwright.Assertions;

namespace TypedFrames.Cli.Tests;

/// <summary>Skipped where there is no Chromium, unless .ci/browser has named one.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium is null ? "There is no chromium on the PATH. Run the tests through .ci/browser." : null;

    public static string Chromium { get; } = Environment.GetEnvironmentVariable("TYPEDFRAMES_BROWSER")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists);
}

/// <summary>The real tool, serving its app to a real browser. Anything in the console, and any request for another address, fails the test.</summary>
public sealed class BrowserTests : IAsyncLifetime, IDisposable
{
    private readonly ToolFolder tool = new();
    private readonly ConcurrentQueue<string> complaints = [];
    private Process app;
    private IPlaywright playwright;
    private IBrowser browser;
    private IPage page;

    public async Task InitializeAsync()
    {
        app = tool.Start("ui", "--json");
        playwright = await Playwright.CreateAsync();
        browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = BrowserFactAttribute.Chromium });
        string printed = "";
        while (!printed.EndsWith("\n}", StringComparison.Ordinal))
        {
            printed += "\n" + (await app.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException($"The app ended: {printed}"));
        }

        string address = (string)Published.Json(printed)["address"];
        IBrowserContext context = await browser.NewContextAsync();
        context.Console += (_, message) => complaints.Enqueue(message.Text);
        context.WebError += (_, error) => complaints.Enqueue(error.Error);
        context.Request += (_, request) => (request.Url.StartsWith(address, StringComparison.Ordinal) ? null : complaints)?.Enqueue(request.Url);
        SetDefaultExpectTimeout(30_000);
        page = await context.NewPageAsync();
        await page.GotoAsync(address);
    }

    public async Task DisposeAsync()
    {
        app.Kill();
        await app.WaitForExitAsync();
        await (browser?.CloseAsync() ?? Task.CompletedTask);
    }

    public void Dispose()
    {
        playwright?.Dispose();
        app.Dispose();
        tool.Dispose();
        Assert.Empty(complaints);
    }

    [BrowserFact]
    public async Task An_analyst_makes_a_baseline_scans_a_damaged_file_edits_a_rule_scans_again_and_opens_the_report()
    {
        await ClickAsync(AriaRole.Link, "first.csv");
        await Expect(page.GetByText("300 rows and 3 columns").First).ToBeVisibleAsync();
        await AssertFitsAPhoneAsync(page);
        await page.GetByLabel("Name of the baseline").FillAsync("sales");
        await ClickAsync(AriaRole.Button, "Make a baseline");
        await Expect(page.GetByText("Must be Quito or Zanzibar")).ToBeVisibleAsync();
        await AssertFitsAPhoneAsync(page);

        await ClickAsync(AriaRole.Link, "Choose a file to scan");
        await Expect(page.GetByText("Drop a file here")).ToBeVisibleAsync();
        string damaged = Sales.Csv(2).Replace(",Quito,5", ",<b>Quito</b>,5");
        IJSHandle dropped = await page.EvaluateHandleAsync("text => { const data = new DataTransfer(); data.items.add(new File([text], 'april.csv')); return data; }", damaged);
        await page.DispatchEventAsync("main", "drop", new { dataTransfer = dropped });
        await ClickAsync(AriaRole.Button, "Scan");
        await Expect(page.Locator(".verdict h2")).ToHaveTextAsync("Failed");
        await Expect(page.Locator("td code").First).ToHaveTextAsync("<b>Quito</b>");
        await AssertFitsAPhoneAsync(page);

        await ClickAsync(AriaRole.Link, "Edit the rules");
        await ClickAsync(AriaRole.Link, "Edit city.oneOf");
        await page.GetByLabel("Values, one on each line").FillAsync("Quito\nZanzibar\n<b>Quito</b>");
        await ClickAsync(AriaRole.Button, "Save");
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved: city must be Quito, Zanzibar or <b>Quito</b>.");
        Assert.Contains("# 300 values had 2 spellings", tool.Read(".typedframes/sales/contract.yaml"));

        await page.Locator("nav").GetByText("History").ClickAsync();
        await ClickAsync(AriaRole.Link, "uploads/april.csv");
        await ClickAsync(AriaRole.Button, "Scan again");
        await Expect(page.Locator(".verdict li").First).ToHaveTextAsync("All 16 checks passed.");
        IDownload workbook = await page.RunAndWaitForDownloadAsync(() => ClickAsync(AriaRole.Link, "Excel"));
        Assert.Equal("april-report.xlsx", workbook.SuggestedFilename);

        IPage report = await page.RunAndWaitForPopupAsync(() => ClickAsync(AriaRole.Link, "Open the report"));
        await Expect(report.Locator("h1")).ToHaveTextAsync("april.csv");
        await Expect(report.Locator(".trend circle")).ToHaveCountAsync(2);
        await AssertFitsAPhoneAsync(report);
        await Expect(report.Locator("body")).ToHaveCSSAsync("background-color", "rgb(245, 246, 249)");
        await report.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await Expect(report.Locator("body")).ToHaveCSSAsync("background-color", "rgb(16, 20, 28)");
    }

    [BrowserFact]
    public async Task A_sheet_and_its_header_row_are_picked_and_rules_are_added_refused_and_deleted()
    {
        await page.Locator("#upload").SetInputFilesAsync(new FilePayload { Name = "stock.xlsx", MimeType = "application/octet-stream", Buffer = await WorkbookAsync() });
        await page.GetByLabel("Sheet").SelectOptionAsync("Stock");
        await Expect(page.Locator(".preview td").First).ToHaveTextAsync("item");
        await page.GetByLabel("Header row").FillAsync("2");
        await page.GetByLabel("Header row").PressAsync("Enter");
        await Expect(page.Locator(".preview th")).ToHaveTextAsync(["item", "place"]);
        await ClickAsync(AriaRole.Button, "Make a baseline");

        await ClickAsync(AriaRole.Link, "Add a rule to item");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Rule" }).SelectOptionAsync("textLength");
        await page.GetByLabel("At least").FillAsync("9");
        await page.GetByLabel("At most").FillAsync("2");
        await ClickAsync(AriaRole.Button, "Save");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("malformed");
        await AssertFitsAPhoneAsync(page);
        await page.GetByLabel("At most").FillAsync("");
        await page.GetByLabel("Percent of rows that may fail").FillAsync("0.7");
        await ClickAsync(AriaRole.Button, "Save");
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Saved: item must be at least 9 characters long.");
        Assert.Contains("{textLength: [9, null], tolerance: 0.007}", tool.Read(".typedframes/stock/contract.yaml"));
        Assert.StartsWith("FAILED", (await tool.RunAsync("scan @uploads/stock.xlsx")).Output);

        page.Dialog += (_, question) => question.AcceptAsync();
        await ClickAsync(AriaRole.Button, "Delete item.textLength");
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("Deleted: item");
        Assert.StartsWith("PASSED", (await tool.RunAsync("scan @uploads/stock.xlsx")).Output);
    }

    private static async Task AssertFitsAPhoneAsync(IPage shown)
    {
        await shown.SetViewportSizeAsync(360, 740);
        Assert.Equal(360, await shown.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await shown.SetViewportSizeAsync(1280, 720);
    }

    private static async Task<byte[]> WorkbookAsync()
    {
        using var bytes = new MemoryStream();
        await using (Spreadsheet book = await Spreadsheet.CreateNewAsync(bytes))
        {
            foreach ((string sheet, string rows) in ((string, string)[])[("Cover", "Read,this;first,please"), ("Stock", "what,where;item,place;bolt,shelf;nut,bin;screw,drawer")])
            {
                await book.StartWorksheetAsync(sheet);
                foreach (string row in rows.Split(';'))
                {
                    await book.AddRowAsync(Array.ConvertAll(row.Split(','), text => new DataCell(text)));
                }
            }

            await book.FinishAsync();
        }

        return bytes.ToArray();
    }

    private Task ClickAsync(AriaRole role, string name) => page.GetByRole(role, new() { Name = name }).First.ClickAsync();
}
