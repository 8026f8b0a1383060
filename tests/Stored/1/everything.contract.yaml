# Every type, setting and check of format version 1.
formatVersion: 1
name: Everything
description: A table with one of each.
extraColumns: forbid
tolerates: [footnotes, shortRows]
nullValues: [missing]
groups: { place: [shop, till] }
columns:
  id: { type: int64, description: Its number., formerNames: [number], tags: [key], checks: [rowKey, { sorted: true, strict: true }, { accepts: [int32] }] }
  shop: { type: string, checks: [{ references: name, table: Shop }, { distinctCount: [1, 9] }] }
  till: { type: uint8, default: 1, checks: [{ oneOf: [1, 2] }, { notEqualTo: 0 }] }
  tiny: { type: int8, checks: [{ equalTo: 1 }] }
  small: { type: int16, checks: [{ noneOf: [13, 17] }] }
  medium: { type: int32, nullValues: [-999], nullable: true, checks: [{ nullRate: 0.5 }, { requiredIf: [paid, true] }] }
  word: { type: uint16, checks: [{ atLeast: 1 }, { atMost: 500 }] }
  count: { type: uint32, checks: [{ greaterThan: 0 }, { lessThan: 100 }] }
  serial: { type: uint64, checks: [unique, { sorted: true, descending: true }] }
  share: { type: float32, checks: [finite, notNaN, { closeTo: [0.5, 0.5], relative: true }] }
  amount:
    type: float64
    checks:
      - { between: [0, 100], name: Plausible, severity: warning, tolerance: 0.25, per: [shop], tags: [money] }
      - { mean: [0, 100] }
      - { deviation: [null, 90] }
      - { sum: [0, 1000] }
      - { quantile: [0.5, 0, 100] }
      - { noOutliers: 30 }
      - { oneSampleTTest: 10, relation: greater, alpha: 0.01 }
      - { twoSampleTTest: [shop, North, South], equalVariance: true }
  price: { type: decimal, digits: [9, 2], format: '#.##0,00' }
  paid: { type: bool }
  method: { type: enum, values: [Cash, Card] }
  sku: { type: string, checks: [{ matches: 'S-[0-9]+x' }, { startsWith: S }, { endsWith: x }, { contains: '-' }, { textLength: [4, 9] }, noNoise] }
  mail: { type: string, checks: [email] }
  site: { type: string, checks: [webAddress] }
  phone: { type: string, checks: [phoneNumber] }
  currency: { type: string, checks: [currencyCode, { custom: storedLength, arguments: [3] }] }
  token: { type: guid }
  seal: { type: binary }
  day: { type: date, format: dd.MM.yyyy }
  clock: { type: time }
  local: { type: datetime }
  instant: { type: timestamp, checks: [{ freshness: P36500D }] }
  wait: { type: duration }
  labels: { type: list, items: { type: string }, checks: [{ itemCount: [1, 3] }, distinctItems] }
  depot: { type: struct, fields: { floor: { type: int32 } }, fieldChecks: [{ name: IsLow, expression: floor < 100 }] }
  note: { type: string, optional: true, nullable: true }
  sensors: { type: float64, pattern: 'sensor_\d+' }
checks:
  - { name: CountFits, expression: count <= word or not paid }
  - { unique: [place, day] }
  - { rowCount: [1, null] }
  - columnOrder
  - { references: [name, till], table: Shop, from: [shop, till] }
