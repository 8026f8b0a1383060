{"formatVersion": 1, "nullValues": ["-"], "tolerates": ["shortRows"], "description": "a\nb",
"columns": {"x": {"type": "float64", "checks": [{"mean": [0, 1], "per": ["k"]}, {"quantile": [0.5, 0, 1]}, "finite"]},
"k": {"type": "int8"}, "q": {"type": "time", "pattern": "q.*"}}, "checks": [{"unique": ["x", "k"]}]}
