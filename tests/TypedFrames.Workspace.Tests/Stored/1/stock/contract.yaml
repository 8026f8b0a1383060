formatVersion: 1
name: stock
columns:
  item: {type: string, nullable: true}
  count: {type: int64, nullable: true, checks: [{atLeast: 0}]}
checks:
  # The table had 4 rows.
  - {rowCount: [1, null]}
