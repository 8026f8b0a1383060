formatVersion: 1
columns:
  a: &a { type: decimal, digits: [9, 2], default: 1, optional: true, format: '#,##0.00' }
  l: { type: list, items: *a, checks: [distinctItems] }
  e: { type: enum, values: [x, y], formerNames: [f], tags: [t] }
  r: { type: struct, fields: { b: { type: bool } }, fieldChecks: [{ name: B, expression: b }] }
groups: { g: [a, e] }
