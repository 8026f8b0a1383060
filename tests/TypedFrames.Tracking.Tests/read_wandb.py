"""Prints, as JSON, what each offline run under a folder holds, as the SDK's own reader finds it."""
import glob
import json
import os
import sys

from wandb.proto.wandb_internal_pb2 import Record
from wandb.sdk.internal.datastore import DataStore


def read(path):
    store = DataStore()
    store.open_for_scan(path)
    found = {"folder": os.path.join(os.path.dirname(path), "files"), "history": {}, "files": [], "axes": {}}
    while (data := store.scan_data()) is not None:
        record = Record.FromString(data)
        if record.HasField("run"):
            found.update(id=record.run.run_id, project=record.run.project, name=record.run.display_name)
        if record.HasField("exit"):
            found["exit"] = record.exit.exit_code
        if record.metric.step_metric:
            found["axes"][record.metric.glob_name or record.metric.name] = record.metric.step_metric
        found["files"] += [file.path for file in record.files.files]
        found["history"].update({item.key or ".".join(item.nested_key): json.loads(item.value_json) for item in record.history.item})
    return found


print(json.dumps([read(path) for path in sorted(glob.glob(os.path.join(sys.argv[1], "wandb", "offline-run-*", "*.wandb")))]))
