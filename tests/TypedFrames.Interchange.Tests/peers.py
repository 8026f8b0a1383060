"""Asks the real tools for their verdicts. Reads a JSON list of jobs, and prints for each whether it passed and its failing rows."""
import json
import os
import re
import runpy
import sqlite3
import sys
import warnings

import yaml

warnings.simplefilter("ignore")


def verdict(rows, passed=None):
    rows = sorted({int(row) for row in rows})
    return {"passed": not rows if passed is None else passed, "rows": rows}


def with_pandera(schema, data):
    import pandas as pd
    import pandera.errors

    try:
        schema.validate(pd.read_csv(data), lazy=True)
        return verdict([])
    except pandera.errors.SchemaErrors as errors:
        cases = errors.failure_cases
        crashes = [case for case in cases["failure_case"].astype(str).dropna() if re.match(r"\w+Error\(", case)]
        assert not crashes, crashes
        return verdict(cases["index"].dropna(), passed=False)


def pandera(schema, data, _):
    import pandera.pandas as pa

    return with_pandera(pa.DataFrameSchema.from_yaml(schema), data)


def model(schema, data, name):
    return with_pandera(runpy.run_path(schema)[name], data)


def frictionless(schema, data, name):
    from frictionless import Package, Resource, Schema

    with open(schema, encoding="utf-8") as file:
        descriptor = json.load(file) if schema.endswith(".json") else yaml.safe_load(file)
    if name:
        resource = Package.from_descriptor(json.loads(json.dumps(descriptor, default=str)), basepath=os.path.dirname(schema)).get_resource(name)
    else:
        resource = Resource(os.path.basename(data), basepath=os.path.dirname(data), schema=Schema.from_descriptor(descriptor))
    # Left to guess, it takes the first row of data for the header where all rows are longer than the real one.
    resource.dialect.header_rows = [1]
    report = resource.validate(limit_errors=1_000_000)
    errors = report.flatten(["rowNumber", "type", "note"])
    assert not [error for error in errors if re.match("schema|field|resource|source|scheme", error[1])], errors
    return verdict([row - 2 for row, _, _ in errors if row], passed=report.valid)


def jsonschema(schema, data, _):
    from jsonschema import Draft202012Validator as Validator

    with open(schema, encoding="utf-8") as file, open(data, encoding="utf-8") as lines:
        loaded = json.load(file)
        Validator.check_schema(loaded)
        return verdict(row for row, line in enumerate(lines) if not Validator(loaded).is_valid(json.loads(line)))


def dbt(schema, data, _):
    """Not dbt itself: each argument goes through Jinja, and then into its test's SQL in SQLite."""
    import jinja2
    import pandas as pd

    database = sqlite3.connect(":memory:")
    database.create_function("regexp", 2, lambda pattern, text: text is not None and re.search(pattern, text) is not None)
    pd.read_csv(data).to_sql("t", database, index=False)
    with open(schema, encoding="utf-8") as file:
        table = yaml.safe_load(jinja2.Template(file.read()).render())["models"][0]
    rows = []
    for owner in [table, *table["columns"]]:
        column = f'"{owner["name"]}"' if owner.get("quote") else owner["name"]
        for test in owner.get("data_tests", []):
            name, body = (test, {}) if isinstance(test, str) else next(iter(test.items()))
            given, config = body.get("arguments", {}), body.get("config", {})
            key = ", ".join(given.get("combination_of_columns", [column]))
            values = ", ".join(f"'{value}'" for value in given.get("values", []))
            repeats = f"rowid not in (select min(rowid) from t group by {key})"
            failing = {
                "not_null": f"{column} is null",
                "unique": f"{column} is not null and {repeats}",
                "accepted_values": f"{column} not in ({values})",
                "dbt_utils.unique_combination_of_columns": repeats,
                "dbt_utils.expression_is_true": f"not ({given.get('expression')})",
                "dbt_expectations.expect_column_values_to_match_regex": f"not {column} regexp '{given.get('regex')}'",
            }[name]
            if config.get("severity") != "warn":
                rows += [row - 1 for row, in database.execute(f"select rowid from t where {config.get('where', 'true')} and {failing}")]
    return verdict(rows)


def pattern(text, values, method):
    return verdict(row for row, value in enumerate(json.loads(values)) if not getattr(re, method)(text, value))


print(json.dumps([globals()[job["Tool"]](job["Schema"], job["Data"], job["Name"]) for job in json.load(sys.stdin)]))
