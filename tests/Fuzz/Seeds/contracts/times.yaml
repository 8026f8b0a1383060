formatVersion: 1
columns:
  z: {type: timestamp, format: 'yyyy-MM-dd HH:mm zzz', checks: [{freshness: PT24H}, {greaterThan: 2020-01-01T00:00Z}]}
  p: {type: duration, default: PT1H, checks: [{between: [-P1D, '01:00:00']}]}
