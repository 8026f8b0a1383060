using System.Globalization;
using System.Text;

namespace TypedFrames.Workspace;

/// <summary>A shop's monthly export, the same every time. It goes a little wrong in May, and badly in June.</summary>
internal static class DemoOrders
{
    public const int Months = 6;

    private static readonly (string Name, double Share)[] Regions = [("North", 0.34), ("South", 0.27), ("East", 0.22), ("West", 0.17)];
    private static readonly (string Name, double Share)[] Channels = [("Web", 0.55), ("Shop", 0.33), ("Phone", 0.12)];
    private static readonly (string Name, double Share)[] JuneChannels = [("Web", 0.78), ("Shop", 0.17), ("Phone", 0.05)];
    private static readonly (string Name, double Share)[] Statuses = [("Paid", 0.86), ("Pending", 0.09), ("Refunded", 0.05)];

    public static string FileName(int month) => string.Create(CultureInfo.InvariantCulture, $"orders-2025-{month:00}.csv");

    /// <param name="month">From 1 to <see cref="Months"/>.</param>
    public static string Csv(int month)
    {
        var random = new Random(month);
        bool Chance(double share) => random.NextDouble() < share;
        string Pick((string Name, double Share)[] choices)
        {
            double left = random.NextDouble();
            return choices.FirstOrDefault(choice => (left -= choice.Share) < 0, choices[^1]).Name;
        }

        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

        bool isJune = month == Months;
        var text = new StringBuilder("order_id,placed,region,channel,status,quantity,amount,sku,email\n");
        for (int row = 0, rows = 2200 + random.Next(400); row < rows; row++)
        {
            int id = 100_000 * month + row - (isJune && row > 0 && Chance(0.003) ? 1 : 0);
            var placed = new DateOnly(2025, month, 1 + row * DateTime.DaysInMonth(2025, month) / rows);
            string status = isJune && Chance(0.035) ? Chance(0.7) ? "paid" : "PAID" : Pick(Statuses);
            double amount = Math.Round(Math.Max(5, (isJune ? 104 : 82) + 26 * Normal()), 2) * (isJune && Chance(0.018) ? -1 : 1);
            string email = Chance(month == Months - 1 ? 0.115 : 0.04) ? "" : $"customer{random.Next(100_000)}@example.com";
            text.Append(CultureInfo.InvariantCulture, $"{id},{placed:yyyy-MM-dd},{Pick(Regions)},{Pick(isJune ? JuneChannels : Channels)},{status},");
            text.Append(CultureInfo.InvariantCulture, $"{1 + (int)Math.Min(11, -1.8 * Math.Log(1 - random.NextDouble()))},{amount:0.00},SKU-{random.Next(1_000_000):000000},{email}\n");
        }

        return text.ToString();
    }
}
