"""Checks that each folder includes only those that the table in docs/architecture.md allows it."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LAYERS = {folder.name for folder in (ROOT / "lib").iterdir() if folder.is_dir()}


def allowed_includes() -> dict[str, set[str]]:
    """From the rows `folder/` | job | `layer`, `layer`."""
    text = (ROOT / "docs" / "architecture.md").read_text()
    rows = re.findall(r"^\| `([\w/]+)/` \|[^|]*\|([^|]*)\|$", text, re.M)
    return {folder: set(re.findall(r"`(\w+)`", layers)) for folder, layers in rows}


def main() -> str | None:
    allowed = allowed_includes()
    faults = []
    for folder in [*(f"lib/{layer}" for layer in sorted(LAYERS)), "cuda", "cli"]:
        if folder not in allowed:
            faults.append(f"docs/architecture.md has no row for {folder}/")
            continue
        own = allowed[folder] | {Path(folder).name}
        for path in sorted((ROOT / folder).rglob("*")):
            text = path.read_text() if path.is_file() else ""
            for layer in re.findall(r'^#include ["<](?:\.\./)*(?:lib/)?(\w+)/', text, re.M):
                if layer in LAYERS - own:
                    faults.append(f"{path.relative_to(ROOT)} may not include from {layer}/")
    return "\n".join(faults) or None


if __name__ == "__main__":
    sys.exit(main())
