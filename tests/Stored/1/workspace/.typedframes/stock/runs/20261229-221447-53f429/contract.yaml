formatVersion: 1
name: stock
columns:
  item: { type: string }
  count: { type: int64, checks: [{ atLeast: 0 }] }
