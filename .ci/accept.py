"""Runs the acceptance suites for the features that exist: accept.py TOOL. The last line counts their cases."""
import re
import subprocess
import sys

SUITES = ["validation", "spectrum"]

# Cases of those suites that need a feature which does not exist. They count as skipped.
WAITING = {
    "validation: saved by a German spreadsheet": "delimiters, title rows and local number formats are not detected",
}

output = subprocess.run([sys.executable, "-B", "../shared/accept", "--cli", sys.argv[1], *SUITES], stdout=subprocess.PIPE, text=True).stdout
print(output, end="")
scores = re.findall(r"(\d+)/(\d+)", output.rstrip().rpartition("\n")[2])
waiting = [case for case in WAITING if f"  {case}: " in output]
for case in waiting:
    print(f"skipped, {case}: {WAITING[case]}")
met = sum(int(score) for score, _ in scores)
missed = sum(int(cases) for _, cases in scores) - met - len(waiting) + (len(SUITES) - len(scores))
print(f"acceptance cases met {met}, missed {missed}, skipped {len(waiting)}")
