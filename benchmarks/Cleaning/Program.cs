using Cleaning;

// How well detection finds, and full repair mends, faults that are planted in clean tables, and those of the Raha benchmark.
if (args is not [var corpus])
{
    Console.Error.WriteLine("Give the corpus folder, which holds tables/*.csv and raha/*/dirty.csv and clean.csv.");
    return 2;
}

TextTable[] tables = [.. Directory.GetFiles(Path.Combine(corpus, "tables"), "*.csv").Order(StringComparer.Ordinal).Select(TextTable.Read)];
Console.WriteLine($"nothing planted: {tables.Sum(table => Score.OfDetection(table, table).Flagged):N0} of {tables.Sum(table => table.RowCount * table.Names.Length):N0} cells flagged in {tables.Length} tables; {tables.Select(table => RepairScore.Of(table, table)).Aggregate((sum, next) => sum + next)}");
foreach (Fault fault in Enum.GetValues<Fault>())
{
    Score score = tables.Select((table, seed) => Score.OfDetection(Planting.Plant(table, fault, seed), table)).Aggregate((sum, next) => sum + next);
    RepairScore repairs = tables.Select((table, seed) => RepairScore.Of(Planting.Plant(table, fault, seed), table)).Aggregate((sum, next) => sum + next);
    Console.WriteLine($"{fault}: {score}; {repairs}");
}

foreach (string folder in Directory.GetDirectories(Path.Combine(corpus, "raha")).Order(StringComparer.Ordinal))
{
    (TextTable dirty, TextTable clean) = (TextTable.Read(Path.Combine(folder, "dirty.csv")), TextTable.Read(Path.Combine(folder, "clean.csv")));
    Console.WriteLine($"{Path.GetFileName(folder)}: {Score.OfDetection(dirty, clean)}; {RepairScore.Of(dirty, clean)}");
}

return 0;
