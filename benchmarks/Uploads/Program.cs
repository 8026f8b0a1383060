using System.Diagnostics;
using System.Globalization;
using Uploads;

// 32 clients send 10 MB uploads at once, round after round, to a server in a process of its own. A third are invalid or cut off.
// It fails if an answer is wrong, or if the server's peak memory still grows by a tenth over the second half of the rounds.
const int Clients = 32;
if (args is ["--server"])
{
    await Server.RunAsync();
    return 0;
}

int rounds = args is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 40;
using Process server = Process.Start(new ProcessStartInfo("dotnet", [typeof(Server).Assembly.Location, "--server"]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
try
{
    using var http = new HttpClient { BaseAddress = new Uri((await server.StandardOutput.ReadLineAsync())!), Timeout = TimeSpan.FromMinutes(10) };
    (Client client, List<Usage> usage, int wrong) = (new Client(http), [], 0);
    Console.WriteLine($"{Clients} clients, {Client.Bytes / 1e6:F1} MB each; at rest the server has {(await http.GetFromJsonAsync<Usage>("usage"))!.Resident} MB");
    Console.WriteLine("round  seconds  wrong  resident MB  peak MB  committed MB  handles");
    for (int round = 1; round <= rounds; round++)
    {
        var watch = Stopwatch.StartNew();
        bool[] answers = await Task.WhenAll(Enumerable.Range(round * Clients, Clients).Select(upload => Task.Run(() => client.SendAsync(upload))));
        wrong += answers.Count(isRight => !isRight);
        usage.Add((await http.GetFromJsonAsync<Usage>("usage"))!);
        Console.WriteLine($"{round,5}{watch.Elapsed.TotalSeconds,9:F1}{wrong,7}{usage[^1].Resident,13}{usage[^1].PeakResident,9}{usage[^1].Committed,14}{usage[^1].Handles,9}");
    }

    (long halfway, long last) = (usage[(rounds - 1) / 2].PeakResident, usage[^1].PeakResident);
    Console.WriteLine($"{wrong} of {rounds * Clients} answers wrong; peak {halfway} MB halfway and {last} MB at the end");
    return wrong == 0 && last <= halfway * 1.1 ? 0 : 1;
}
finally
{
    server.StandardInput.Close();
    await server.WaitForExitAsync();
}
