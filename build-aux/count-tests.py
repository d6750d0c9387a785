#!/usr/bin/python3
"""Prints "N passed, N failed, N skipped" for Meson's test logs, counting each program's cases."""

import json
import re
import sys
from collections import Counter
from typing import Any


def count_program(entry: dict[str, Any]) -> Counter[str]:
    output = entry.get("stdout", "") + entry.get("stderr", "")
    glib_cases = re.findall(r"^ok \d+ .*$", output, re.MULTILINE)
    unittest_run = re.search(r"^Ran (\d+) tests? in .*\n\nOK(?: \(skipped=(\d+))?", output, re.M)
    if unittest_run:
        cases, skipped = int(unittest_run[1]), int(unittest_run[2] or 0)
    else:
        cases, skipped = len(glib_cases), sum("# SKIP" in case for case in glib_cases)

    counts = Counter(passed=max(cases - skipped, 0), skipped=skipped)
    if entry["result"] not in ("OK", "SKIP"):
        counts["failed"] += 1
    elif cases == 0:
        counts["passed" if entry["result"] == "OK" else "skipped"] += 1
    return counts


def main() -> None:
    total: Counter[str] = Counter()
    for path in sys.argv[1:]:
        with open(path, encoding="utf-8") as log:
            for line in log:
                total += count_program(json.loads(line))
    print(f"{total['passed']} passed, {total['failed']} failed, {total['skipped']} skipped")


if __name__ == "__main__":
    main()
