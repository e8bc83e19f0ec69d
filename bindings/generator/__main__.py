import json
import shutil
import sys
from pathlib import Path

from . import csharp, javascript, layout, python
from .api import Api
from .headers import read_headers

BINDINGS = Path(__file__).resolve().parents[1]
NOTICE = "Generated from the public headers by bindings/generator.\n"


def main(build: Path) -> None:
    api = Api(read_headers())
    description = api.description()
    placed = description | {"offsets": {name: layout.offsets(api, name) for name in api.structs}}
    files = {
        "python/tilegen/_api.py": f"# {NOTICE}{python.Writer(api).source()}",
        "python/tilegen/api.json": json.dumps(description),
        "python/VERSION": api.headers.version,
        "csharp/Api.cs": f"// {NOTICE}{csharp.Writer(api).source()}",
        "js/index.js": f"// {NOTICE}{javascript.Writer(api).source()}",
        "js/index.d.ts": f"// {NOTICE}{javascript.Writer(api).declarations()}",
        "js/description.js": f"// {NOTICE}export default JSON.parse({json.dumps(json.dumps(placed))});\n",
        "js/package.json": (BINDINGS / "js/package.json").read_text().replace("0.0.0", api.headers.version),
        "layout.c": layout.layout_source(api),
    }
    for language in ("python", "csharp", "js"):
        shutil.copytree(BINDINGS / language, build / language, dirs_exist_ok=True, ignore=shutil.ignore_patterns("wasm.c"))
        shutil.copy(BINDINGS.parent / "LICENSE", build / language)
    for name, text in files.items():
        (build / name).write_text(text, encoding="utf-8")


main(Path(sys.argv[1]))
