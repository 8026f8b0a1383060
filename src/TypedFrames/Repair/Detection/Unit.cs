namespace TypedFrames.Repair.Detection;

/// <summary>A unit, with its size in the base unit of its dimension. Each currency and each scale of temperature is a dimension to itself.</summary>
internal sealed record Unit(string Name, string Dimension, decimal Size, string Spellings = "")
{
    public static Unit Percent { get; } = new("%", "ratio", 0.01m, "percent|pct|per cent");

    public static Unit[] All { get; } =
    [
        Percent, new("fraction", "ratio", 1),
        new("g", "mass", 1, "gram|grams|gr"), new("kg", "mass", 1000, "Kg|KG|kgs|kilo|kilos|kilogram|kilograms"), new("mg", "mass", 0.001m, "milligram|milligrams"),
        new("µg", "mass", 0.000001m, "μg|ug|mcg"), new("tonne", "mass", 1_000_000, "tonnes"),
        new("oz", "mass", 28.349523125m, "Oz|OZ|ounce|ounces"), new("lb", "mass", 453.59237m, "Lb|LB|lbs"),
        new("m", "length", 1, "metre|metres|meter|meters"), new("km", "length", 1000, "Km|KM|kms|kilometre|kilometres|kilometer|kilometers"),
        new("cm", "length", 0.01m, "Cm|CM|centimetre|centimetres|centimeter|centimeters"), new("mm", "length", 0.001m, "millimetre|millimetres|millimeter|millimeters"),
        new("in", "length", 0.0254m, "inch|inches"), new("ft", "length", 0.3048m, "Ft|FT|foot|feet"), new("yd", "length", 0.9144m, "yds|yard|yards"), new("mi", "length", 1609.344m, "mile|miles"),
        new("m²", "area", 1, "m2|sqm|sq m"), new("km²", "area", 1_000_000, "km2|sq km"), new("ft²", "area", 0.09290304m, "ft2|sqft|sq ft"), new("ha", "area", 10_000, "hectare|hectares"),
        new("l", "volume", 1, "L|litre|litres|liter|liters"), new("ml", "volume", 0.001m, "mL|ML|millilitre|millilitres|milliliter|milliliters"), new("cl", "volume", 0.01m, "cL"),
        new("fl oz", "US volume", 1, "fl. oz|floz"), new("gal", "gallons", 1, "gallon|gallons"),
        new("s", "time", 1, "sec|secs|second|seconds"), new("ms", "time", 0.001m, "msec|millisecond|milliseconds"), new("min", "time", 60, "mins|minute|minutes"),
        new("h", "time", 3600, "hr|hrs|hour|hours"), new("day", "time", 86_400, "days"), new("week", "time", 604_800, "weeks"),
        new("month", "calendar", 1, "months"), new("year", "calendar", 12, "yr|yrs|years"),
        new("km/h", "speed", 1, "kph|kmh"), new("mph", "speed", 1.609344m), new("m/s", "speed", 3.6m), new("knot", "speed", 1.852m, "knots|kn"),
        new("W", "power", 1, "watt|watts"), new("mW", "power", 0.001m), new("kW", "power", 1000, "kw|KW"), new("MW", "power", 1_000_000),
        new("Wh", "energy", 1), new("kWh", "energy", 1000), new("MWh", "energy", 1_000_000),
        new("Pa", "pressure", 1), new("hPa", "pressure", 100, "mbar"), new("kPa", "pressure", 1000), new("bar", "pressure", 100_000),
        new("byte", "data", 1, "bytes"), new("kB", "data", 1000, "KB"), new("MB", "data", 1_000_000), new("GB", "data", 1_000_000_000), new("TB", "data", 1_000_000_000_000),
        new("°C", "Celsius", 1, "℃|° C|celsius"), new("°F", "Fahrenheit", 1, "℉|° F|fahrenheit"),
        Currency("$", "USD|US$|dollar|dollars"), Currency("€", "EUR|euro|euros"), Currency("£", "GBP"), Currency("¥", "JPY"), Currency("₹", "INR"), Currency("R$", "BRL"),
        Currency("CHF"), Currency("CAD", "C$"), Currency("AUD", "A$"), Currency("CNY", "RMB"), Currency("SEK"), Currency("NOK"), Currency("DKK"), Currency("PLN", "zł"),
    ];

    // In a short symbol case tells units apart, as in mW and MW.
    private static readonly Dictionary<string, Unit> Symbols = Spelt(spelling => spelling.Length <= 2, StringComparer.Ordinal);
    private static readonly Dictionary<string, Unit> Words = Spelt(spelling => spelling.Length > 2, StringComparer.OrdinalIgnoreCase);

    public static int LongestSpelling { get; } = Words.Keys.Max(word => word.Length);

    public bool IsCurrency { get; private init; }

    public static Unit? Find(ReadOnlySpan<char> spelling) => (spelling.Length <= 2 ? Symbols : Words).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(spelling, out Unit? unit) ? unit : null;

    private static Unit Currency(string sign, string spellings = "") => new(sign, sign, 1, spellings) { IsCurrency = true };

    private static Dictionary<string, Unit> Spelt(Func<string, bool> isWanted, StringComparer comparer) =>
        All.SelectMany(unit => unit.Spellings.Split('|', StringSplitOptions.RemoveEmptyEntries).Append(unit.Name).Where(isWanted).Select(spelling => (spelling, unit))).ToDictionary(comparer);
}
