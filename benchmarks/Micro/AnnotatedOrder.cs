using System.ComponentModel.DataAnnotations;

namespace Micro;

/// <summary>An order as one would declare it for CsvHelper and DataAnnotations.</summary>
public sealed class AnnotatedOrder
{
    public const string SkuPattern = "SKU-[0-9]{6}";
    public const string EmailPattern = @"[a-z0-9._]+@[a-z0-9.]+\.[a-z]+";

    public long OrderId { get; set; }

    [Range(1, 1_000_000)]
    public long CustomerId { get; set; }

    [Range(1, 1000)]
    public int Quantity { get; set; }

    [Range(0.0, 10_000)]
    public double Amount { get; set; }

    [Range(0.0, 1)]
    public double? Discount { get; set; }

    [Range(-10.0, 10)]
    public double Score { get; set; }

    [AllowedValues("Pending", "Paid", "Shipped", "Refunded", "Cancelled")]
    public string Status { get; set; } = "";

    [Length(2, 2)]
    public string Country { get; set; } = "";

    [RegularExpression(SkuPattern)]
    public string Sku { get; set; } = "";

    [RegularExpression(EmailPattern)]
    public string? Email { get; set; }

    public DateTime Placed { get; set; }

    public DateTime? Shipped { get; set; }
}
