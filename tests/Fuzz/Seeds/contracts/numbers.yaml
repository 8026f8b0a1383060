formatVersion: 1
columns:
  a: {type: int8, checks: [{closeTo: [1, 0.5]}, {noOutliers: 3}, {sum: [0, 9]}, {deviation: [0, 9]}, {oneSampleTTest: 1}]}
  b: {type: float32, checks: [notNaN, {lessThan: a}, {noneOf: [1, 2]}, {nullRate: 0.1}, {distinctCount: [1, 2]}]}
