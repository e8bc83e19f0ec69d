"""Prints the example texts as a JavaScript module, for the playground."""

import json
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "examples"
KINDS = {".tileset", ".scene", ".program", ".grammar", ".regex"}

paths = sorted((path for path in FOLDER.rglob("*") if path.suffix in KINDS), key=lambda path: (path.parent, path.name))
texts = {path.relative_to(FOLDER).as_posix(): path.read_text(encoding="utf-8") for path in paths}
print(f"export default {json.dumps(texts, indent=1)};")
