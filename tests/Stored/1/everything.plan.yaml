# Every step of format version 1 that needs no fitted figures; parcels.plan.yaml has a fitted plan.
formatVersion: 1
protected: [id]
steps:
  - trim
  - mendEncoding
  - {step: unicodeForm, to: formC}
  - unifySpellings
  - {step: case, columns: [region], to: upper, reason: as the carrier writes it}
  - {step: replace, columns: [weight], values: {N/A: null}}
  - {step: replace, columns: [region], pattern: TH$, with: ''}
  - {step: flag, columns: [region], values: [SOU]}
  - {step: unit, columns: [weight], to: kg, decimalMark: .}
  - {step: cast, columns: [weight], type: float64, nullsInvalid: true}
  - {step: dates, columns: [sent], type: date}
  - {step: markMissing, columns: [weight]}
  - {step: fill, columns: [weight], method: median, by: region}
  - {step: lookup, columns: [region], by: sent, values: {'2025-01-02': NOR}}
  - {step: round, columns: [cost], digits: 1}
  - {step: clip, columns: [cost], low: 3, high: 20}
  - {step: outliers, columns: [cost], rule: iqr, action: flag}
  - {step: dropNulls, columns: [weight]}
  - {step: filter, keep: id <= 8}
  - {step: dropDuplicates, keep: last}
  - {step: nearDuplicates, columns: [region], edits: 1}
  - {step: divide, columns: [cost, weight], into: rate}
  - {step: coalesce, columns: [rate, cost], into: Either One}
  - {step: combine, columns: [region, sent], into: batch, separator: /}
  - {step: dropColumns, pattern: rat.}
  - dropConstantColumns
  - cleanNames
  - {step: rename, columns: [either_one], to: rate}
  - {step: custom, name: storedNegate, arguments: [rate]}
