using Quickstart;
using TypedFrames;

Directory.SetCurrentDirectory(AppContext.BaseDirectory);

// Validating streams the file, and counts every failure.
ValidationReport report = Order.Validate("orders.csv");
Console.WriteLine(report);

// Splitting keeps the good rows, typed, and the bad ones as they were written.
(Frame<Order> orders, Frame invalid, _) = Order.Split("orders.csv");

// Amount is generated from the record: orders.Amout would not compile.
Column<double> amount = orders.Amount;
Console.WriteLine();
Console.WriteLine($"{orders.RowCount} valid orders are worth {amount.Sum():N2}. The largest:");
foreach (Order order in orders.Rows.OrderByDescending(order => order.Amount).Take(3))
{
    Console.WriteLine($"  #{order.OrderId} {order.Sku} {order.Amount,8:N2}");
}

Console.WriteLine();
Console.WriteLine($"{invalid.RowCount} rows were set aside:");
foreach ((long line, string checks) in invalid.Get<long>("_line").Zip(invalid.Get<string>("_checks")))
{
    Console.WriteLine($"  line {line}: {checks}");
}
