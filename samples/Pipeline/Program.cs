using Pipeline;
using TypedFrames;

string output = Path.GetFullPath(args is [string given] ? given : Path.Combine(AppContext.BaseDirectory, "revenue.csv"));
Directory.SetCurrentDirectory(AppContext.BaseDirectory);

// A fault in the catalogue stops the run, while a bad sale is only set aside.
Frame<Product> products = Frame.Read<Product>("products.csv");
(Frame<Sale> sales, Frame invalid, _) = Sale.Split("sales.csv");
Frame<Sale> unlisted = sales.AntiJoin(products, sale => sale.Sku, product => product.Sku);
Console.WriteLine($"Of {sales.RowCount + invalid.RowCount} sales, {invalid.RowCount} failed a check and {unlisted.RowCount} had no product.");

Frame<Revenue> revenue = sales
    .Join(products, sale => sale.Sku, product => product.Sku, (sale, product) => new
    {
        Month = new DateOnly(sale.Day.Year, sale.Day.Month, 1),
        product.Category,
        Paid = sale.Quantity * product.Price * (1 - (sale.Discount ?? 0)),
    })
    .GroupBy(line => new { line.Month, line.Category })
    .Select(group => new Revenue(group.Key.Month, group.Key.Category, group.Count(), group.Sum(line => line.Paid)))
    .OrderBy(row => row.Month).ThenByDescending(row => row.Total)
    .Validated();

revenue.Write(output);
Console.WriteLine(revenue);
Console.WriteLine($"Written to {output}");
