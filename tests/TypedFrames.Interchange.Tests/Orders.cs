namespace TypedFrames.InterchangeTests;

/// <summary>A contract with names and values that are awkward in code, and seeded rows that break its checks one at a time.</summary>
internal static class Orders
{
    public static FrameContract Contract { get; } = FrameContract.Parse("""
        formatVersion: 1
        name: Order
        description: "Ends \"\"\" here\nimport os"
        columns:
          id: { type: int64, checks: [rowKey] }
          unit price: { type: float64, checks: [{ greaterThan: 0 }, { atMost: 1e5 }] }
          class: { type: int32, nullable: true, checks: [{ atLeast: -3 }, { lessThan: 10 }] }
          status: { type: string, checks: [{ oneOf: ['NO', "it's", 'a"b', '007', 'ü'] }] }
          sku: { type: string, nullable: true, checks: [{ matches: 'A\d{2}|B\.x' }] }
          note: { type: string, nullable: true, checks: [{ textLength: [2, 4] }] }
          paid: { type: bool }
          placed: { type: date, checks: [{ atLeast: 2020-01-01 }] }
          shipped: { type: date, nullable: true }
          seen: { type: timestamp, nullable: true, checks: [{ atMost: '2030-01-01T00:00:00Z' }] }
          ticket: { type: string, nullable: true, checks: [unique] }
        checks:
          - { name: ShipsLater, expression: 'shipped >= placed' }
          - { name: Cheap, expression: 'not (paid and class * "unit price" > 50000) or note is null' }
          - { unique: [note, shipped] }
        """);

    public static string WriteRows(Scratch scratch)
    {
        (string[] Good, string[] Bad)[] cells =
        [
            (["0.5", "100000", "1e-9"], ["0", "-1", "100000.5", ""]),
            (["-3", "1", "", "NA"], ["10", "-4", "9"]),
            (["NO", "it's", "\"a\"\"b\"", "007", "ü"], ["no", "7", ""]),
            (["A12", "B.x", ""], ["A123", "A12x", "xA12", "Bax", "B.xy"]),
            (["ab", "😀😀😀😀", "", "", ""], ["a", "abcde"]),
            (["true", "false"], [""]),
            (["2020-01-01", "2021-05-05"], ["2019-12-31", ""]),
            (["2022-01-01", "", "", "", "", "", "", ""], ["2020-06-01"]),
            (["2030-01-01T00:00:00Z", ""], ["2030-01-01T00:00:01Z"]),
        ];
        var random = new Random(7);
        string Row(int row) => string.Join(',', [
            $"{(row % 41 == 40 ? row - 1 : row)}",
            .. cells.Select(cell => random.GetItems(random.Next(22) == 0 ? cell.Bad : cell.Good, 1)[0]),
            row % 3 == 0 ? "" : $"T{(row % 53 == 52 ? 1 : row)}",
            "extra"]);
        return scratch.Write("orders.csv", string.Join('\n', Enumerable.Range(0, 600).Select(Row).Prepend("id,unit price,class,status,sku,note,paid,placed,shipped,seen,ticket,more")) + "\n");
    }
}
