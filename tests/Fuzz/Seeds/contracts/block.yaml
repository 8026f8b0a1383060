formatVersion: 1
description: |
  a
  # b
columns:
  "x y":
    type: guid
    checks:
      - name: "N"
        unique: true
