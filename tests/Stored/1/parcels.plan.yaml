formatVersion: 1
kind: repairPlan
protected: [id]
steps:
  - {step: expect, types: {region: string, weight: string, sent: date, cost: float64}}
  - {step: mendEncoding}
  - {step: trim}
  - {step: replace, columns: [weight], values: {'N/A': null}, reason: a word for a missing value}
  - step: replace
    columns: [region]
    values: {north: North, NORTH: North}
    reason: differs only in case or spacing from the usual spelling
  - step: unit
    columns: [weight]
    to: kg
    decimalMark: '.'
    reason: 'a number with a unit, in a column of kg'
  - {step: cast, columns: [weight], type: float64, reason: float64 stored as text}
  - {step: dropDuplicates}
  - step: outliers
    columns: [weight]
    action: flag
    low: -1.9543164027709894
    high: 10.59534204379663
    reason: 'an outlier, outside -1.954 to 10.6 (vote)'
  - step: outliers
    columns: [cost]
    action: flag
    low: -4.573190403084089
    high: 29.122709252925613
    reason: 'an outlier, outside -4.573 to 29.12 (vote)'
  - {step: markMissing, columns: [weight]}
  - {step: fill, columns: [region], value: South, reason: 'missing, so given the mode'}
  - step: fill
    columns: [weight]
    value: '4.32051282051282'
    reason: 'missing, so given the mean'
  - {step: fill, columns: [cost], value: '11.1725', reason: 'missing, so given the mean'}
