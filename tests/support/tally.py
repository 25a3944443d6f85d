"""Counts the results that scripts/test left in a folder: each step, and each test of the JUnit files."""

import sys
from pathlib import Path
from xml.etree import ElementTree

folder = Path(sys.argv[1])
results = [tuple(line.split(" ", 1)) for line in (folder / "steps").read_text().splitlines()]
for report in sorted(folder.glob("*.xml")):
    for case in ElementTree.parse(report).iter("testcase"):
        tags = {child.tag for child in case}
        verdict = "failed" if tags & {"failure", "error"} else "skipped" if "skipped" in tags else "passed"
        results.append((verdict, f"{report.stem}: {case.get('name')}"))

for verdict, name in results:
    if verdict != "passed":
        print(f"{verdict}: {name}")
verdicts = [verdict for verdict, _ in results]
print(f"{verdicts.count('passed')} passed, {verdicts.count('failed')} failed")
sys.exit("failed" in verdicts)
