"""Every relative link of the installed manual leads to a file, and to a heading in it."""

import re
import sys
from pathlib import Path

faults, count = [], 0
for page in Path(sys.argv[1]).rglob("*.md"):
    text = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        count += 1
        target = page.parent / name if name else page
        if not target.exists():
            faults.append(f"{page.name}: no {name}")
        elif anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), flags=re.M)
            if anchor not in [
                re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings
            ]:
                faults.append(f"{page.name}: no {name}#{anchor}")
sys.exit("\n".join(faults) or (count < 20 and "too few links were found") or None)
