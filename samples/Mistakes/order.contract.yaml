formatVersion: 1
name: Order
columns:
  order_id:    { type: int64 }
  customer_id: { type: int64 }
  amount:      { type: float64, checks: [{ between: [0, 10000] }] }
  status:      { type: string }
