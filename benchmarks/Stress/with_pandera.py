"""Validates a CSV file of orders with pandera on Polars, by the checks of Order.cs: with_pandera.py FILE."""
import sys

import pandera.polars as pa
import polars as pl

schema = pa.DataFrameSchema(
    {
        "order_id": pa.Column(pl.Int64, unique=True),
        "customer_id": pa.Column(pl.Int64, pa.Check.between(1, 1_000_000)),
        "quantity": pa.Column(pl.Int64, pa.Check.between(1, 1000)),
        "amount": pa.Column(pl.Float64, pa.Check.between(0, 10_000)),
        "discount": pa.Column(pl.Float64, pa.Check.between(0, 1), nullable=True),
        "score": pa.Column(pl.Float64, pa.Check.between(-10, 10)),
        "status": pa.Column(pl.String, pa.Check.isin(["Pending", "Paid", "Shipped", "Refunded", "Cancelled"])),
        "country": pa.Column(pl.String, pa.Check.str_length(2, 2)),
        "sku": pa.Column(pl.String, pa.Check.str_matches(r"SKU-[0-9]{6}$")),
        "email": pa.Column(pl.String, pa.Check.str_matches(r"[a-z0-9._]+@[a-z0-9.]+\.[a-z]+$"), nullable=True),
        "placed": pa.Column(pl.Date),
        "shipped": pa.Column(pl.Date, nullable=True),
    },
    checks=pa.Check(lambda table: table.lazyframe.select((pl.col("shipped") >= pl.col("placed")).fill_null(True))),
)

try:
    schema.validate(pl.read_csv(sys.argv[1], try_parse_dates=True), lazy=True)
except pa.errors.SchemaErrors as failures:
    print(failures.message)
    sys.exit(1)
