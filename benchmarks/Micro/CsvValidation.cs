using System.ComponentModel.DataAnnotations;
using System.Globalization;
using BenchmarkDotNet.Attributes;
using CsvHelper;
using CsvHelper.Configuration;
using Microsoft.Data.Analysis;
using Peers;
using Stress;
using TypedFrames;

namespace Micro;

/// <summary>The same 11 checks on a CSV file, in three ways. Each counts the failures, and they must agree.</summary>
[MemoryDiagnoser]
public class CsvValidation
{
    private const int Rows = 200_000;

    private readonly string path = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.csv");

    [GlobalSetup]
    public void Write()
    {
        Frame.From(Orders.Clean(Rows - 20).Concat(Orders.Broken(20))).Write(path);
        long[] failures = [TypedFrames(), CsvHelperWithAnnotations(), DataFrameWithLoops()];
        _ = failures.Distinct().Count() == 1 ? 0 : throw new InvalidOperationException($"They disagree: {string.Join(", ", failures)}.");
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(path);

    [Benchmark(Baseline = true)]
    public long TypedFrames() => Order.Validate(path).Checks.Sum(check => check.Failures);

    [Benchmark]
    public long TypedFramesOnOneThread() => Order.Validate(path, new FrameValidationOptions { MaxThreads = 1 }).Checks.Sum(check => check.Failures);

    [Benchmark]
    public long CsvHelperWithAnnotations()
    {
        using var text = new StreamReader(path);
        using var csv = new CsvReader(text, new CsvConfiguration(CultureInfo.InvariantCulture) { PrepareHeaderForMatch = name => name.Header.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant() });
        (HashSet<long> keys, List<ValidationResult> problems, long others) = ([], [], 0);
        foreach (AnnotatedOrder order in csv.GetRecords<AnnotatedOrder>())
        {
            Validator.TryValidateObject(order, new ValidationContext(order), problems, validateAllProperties: true);
            others += (keys.Add(order.OrderId) ? 0 : 1) + (order.Shipped < order.Placed ? 1 : 0);
        }

        return problems.Count + others;
    }

    [Benchmark]
    public long DataFrameWithLoops()
    {
        Dictionary<string, Type> types = typeof(AnnotatedOrder).GetProperties().ToDictionary(property => property.Name, property => Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType, StringComparer.OrdinalIgnoreCase);
        DataFrame table = DataFrame.LoadCsv(path, dataTypes: [.. File.ReadLines(path).First().Split(',').Select(name => types[name.Replace("_", "", StringComparison.Ordinal)])], cultureInfo: CultureInfo.InvariantCulture);
        long Outside<T>(string name, T low, T high)
            where T : unmanaged, IComparable<T> => ((PrimitiveDataFrameColumn<T>)table[name]).Count(value => value is { } held && (held.CompareTo(low) < 0 || held.CompareTo(high) > 0));
        long Refused(string name, ValidationAttribute check) => ((StringDataFrameColumn)table[name]).Count(value => !check.IsValid(value));
        return Outside("customer_id", 1L, 1_000_000L) + Outside("quantity", 1, 1000) + Outside("amount", 0.0, 10_000) + Outside("discount", 0.0, 1) + Outside("score", -10.0, 10)
            + Refused("status", new AllowedValuesAttribute("Pending", "Paid", "Shipped", "Refunded", "Cancelled")) + Refused("country", new LengthAttribute(2, 2))
            + Refused("sku", new RegularExpressionAttribute(AnnotatedOrder.SkuPattern)) + Refused("email", new RegularExpressionAttribute(AnnotatedOrder.EmailPattern))
            + ((PrimitiveDataFrameColumn<DateTime>)table["shipped"]).Zip((PrimitiveDataFrameColumn<DateTime>)table["placed"]).Count(days => days.First < days.Second)
            + table.Rows.Count - ((PrimitiveDataFrameColumn<long>)table["order_id"]).Distinct().Count();
    }
}
