formatVersion: 1
columns:
  s: {type: string, checks: [email, currencyCode, noNoise, {textLength: [1, 4]}, {contains: a}, {equalTo: b}, {requiredIf: [g, 1]}]}
  g: {type: uint8, checks: [rowKey, {accepts: [int32]}, {references: [id], table: T}]}
checks: [columnOrder]
