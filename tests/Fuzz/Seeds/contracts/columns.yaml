formatVersion: 1
name: Order
extraColumns: forbid
columns:
  id: { type: int64, checks: [unique, sorted, { between: [0, 9] }] }
  s: { type: string, nullable: true, checks: [{ matches: 'a+', severity: warning, tolerance: 0.5 }, { oneOf: [a, 'NO'] }] }
  d: { type: date, format: dd.MM.yyyy, checks: [{ atLeast: 2020-01-01 }] }
checks:
  - { name: Rule, expression: id > 0 or s is null }
  - { rowCount: [1, null] }
