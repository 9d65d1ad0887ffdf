"""A correctly rounded candidate for `check --exec`, with faults planted in it.

Usage: planted.py KERRANGLES "COMMAND" STYLE FAULT...
STYLE has any of the words echo, headerless, late, chatty and reversed.
A FAULT is "CONDITION => STATEMENT" in Python, over the columns of a row.
"""

import math
import os
import subprocess
import sys
import time

program, command, style, *faults = sys.argv[1:]
rows = sys.stdin.read()
with open("runs.log", "a") as log:
    print(rows.count("\n") - 1, file=log)
inputs = rows.splitlines()[0].split(",")
options = ["--input", "-", "--inputs", "binary64", "--digits", "30", "--threads", "1"]
table = subprocess.run(
    [program, *command.split(), *options], input=rows, stdout=subprocess.PIPE, text=True
).stdout
header, *lines = (line.split(",") for line in table.splitlines())
shown = [name for name in header if "echo" in style or name not in inputs]
pairs = [fault.split(" => ") for fault in faults]
compiled = [
    (compile(condition, "fault", "eval"), compile(action, "fault", "exec")) for condition, action in pairs
]

held = []
emit = held.append if "late" in style else print
if "chatty" in style:
    print(f"Solver 2.1, reading {len(lines)} rows")
if "headerless" not in style:
    emit(",".join(shown))
for cells in reversed(lines) if "reversed" in style else lines:
    row = dict(zip(header, map(float, cells)), math=math, os=os, sys=sys, time=time, drop=False, after=None)
    for condition, statement in compiled:
        if eval(condition, row):
            exec(statement, row)
    if "chatty" in style:
        print(f"solved p = {row['p']}")
    if not row["drop"]:
        emit(",".join(str(row[name]) for name in shown))
    if row["after"]:
        print(row["after"])
print(*held, sep="\n")
