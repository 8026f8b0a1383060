"""Logs the report that comes as JSON on standard input. The last line printed says how that went."""
import sys

# With -c, Python would import a json.py or a wandb.py from the working folder.
sys.path[:] = [folder for folder in sys.path if folder]

import json
import os

NO_PACKAGE, NOT_ALLOWED, UNREACHABLE = 3, 4, 5

try:
    import wandb
    import wandb.errors
except ImportError:
    sys.exit(NO_PACKAGE)


def log(request):
    # What this helper prints, and the machine that it runs on, are no part of the run.
    settings = wandb.Settings(console="off", silent=True, disable_git=True, disable_code=True, x_disable_meta=True, x_disable_stats=True, x_save_requirements=False)
    given = {key: value for key, value in request["run"].items() if value is not None}
    if "dir" in given:
        # The SDK would quietly use the temporary folder for one that is not there.
        os.makedirs(given["dir"], exist_ok=True)

    with wandb.init(**given, resume="allow", settings=settings) as run:
        name = request["name"]
        row = {f"{name}/{key}": value for key, value in request["metrics"].items()}
        for key, table in request["tables"].items():
            row[f"{name}/tables/{key}"] = wandb.Table(columns=table["columns"], data=table["data"])

        # The run's own step may only rise, and a row with an earlier one is dropped. So each name has an axis of its own.
        if request["step"] is not None:
            run.define_metric(f"{name}/*", step_metric=f"{name}/step")
            row[f"{name}/step"] = request["step"]

        run.log(row)
        if request["report"] is not None and not run.disabled:
            path = os.path.join(run.dir, request["folder"], "report.json")
            os.makedirs(os.path.dirname(path), exist_ok=True)
            with open(path, "w", encoding="utf-8") as file:
                file.write(request["report"])
            run.save(path, base_path=run.dir, policy="now")


try:
    log(json.load(sys.stdin))
    print("logged")
except Exception as error:
    said = " ".join(str(error).split())
    print(f"{type(error).__name__}: {said}")
    is_login = isinstance(error, wandb.errors.AuthenticationError) or "api key" in said.lower().replace("_", " ")
    sys.exit(NOT_ALLOWED if is_login else UNREACHABLE if isinstance(error, wandb.errors.CommError) else 1)
