"""Joins the library into one header and one source file. Usage: amalgamate.py FOLDER"""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
INCLUDE = re.compile(r'#include (?:"(.*)"|TG_KERNEL_SOURCE)')
KERNEL = re.compile(r'#define TG_KERNEL_SOURCE "(.*)"')
GUARD = re.compile(r"^#ifndef \w+_H\n#define", re.MULTILINE)


class Joiner:
    """Puts included files in place: once if they have a guard, and otherwise each time."""

    def __init__(self) -> None:
        self.seen: set[Path] = set()
        self.kernel = ""

    def expand(self, path: Path) -> str:
        text = path.read_text(encoding="utf-8")
        if path in self.seen and GUARD.search(text):
            return ""
        self.seen.add(path)
        return "".join(self.expand_line(path, line) for line in text.splitlines(keepends=True))

    def expand_line(self, path: Path, line: str) -> str:
        if kernel := KERNEL.match(line):
            self.kernel = kernel[1]
        if not (include := INCLUDE.match(line)):
            return line
        places = [folder / (include[1] or self.kernel) for folder in (ROOT / "lib", ROOT / "include", path.parent)]
        return self.expand(next(place for place in places if place.exists()))


def main(folder: Path) -> None:
    licence = f"/*\n{(ROOT / 'LICENSE').read_text(encoding='utf-8')}*/\n"
    joiner = Joiner()
    header = joiner.expand(ROOT / "include/tilegen/tilegen.h")
    sources = sorted(ROOT.glob("lib/*/*.c"))
    core = "".join(joiner.expand(path) for path in sources if path.parent.name != "hosted")
    hosted = "".join(joiner.expand(path) for path in sources if path.parent.name == "hosted")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "tilegen.h").write_text(licence + header, encoding="utf-8")
    (folder / "tilegen.c").write_text(
        f'{licence}#include "tilegen.h"\n{core}#ifndef TG_FREESTANDING\n{hosted}#endif\n', encoding="utf-8"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
