# The same table as the record in Order.cs, for the typedframes tool.
formatVersion: 1
name: Order
columns:
  order_id: { type: int64, checks: [unique] }
  amount:   { type: float64, checks: [{ between: [0, 10000] }] }
  status:   { type: string, checks: [{ oneOf: [Paid, Refunded] }] }
  sku:      { type: string, checks: [{ matches: 'SKU-[0-9]{6}' }] }
  e-mail:   { type: string, nullable: true }
  placed:   { type: date, checks: [{ atLeast: 2020-01-01 }] }
  shipped:  { type: date, nullable: true }
checks:
  - { name: ShipsAfterPlacing, expression: shipped is null or shipped >= placed }
