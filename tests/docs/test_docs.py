import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ["BUILD"]).resolve()
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# What fragments of C take for granted.
GIVEN = """#include <tilegen/tilegen.h>
tg_context *context; tg_tileset *set; tg_chunk_world *world; tg_tiling *island, *region, *chunk; tg_error error;
const tg_mesh *meshes; const char *const *names; uint32_t count; double x, y;
"""


def blocks(language):
    found = [code for page in PAGES for code in re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]
    assert found
    return found


def anchors(page):
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


class Docs(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def check(self, name, source, *commands):
        (self.folder / name).write_text(source)
        settings = os.environ | {"PYTHONPATH": str(BUILD / "bindings/installed"), "MONO_PATH": str(BUILD / "bindings"),
                                 "LD_LIBRARY_PATH": str(BUILD)}
        for command in commands:
            result = subprocess.run(command, cwd=self.folder, env=settings, capture_output=True, text=True)
            self.assertEqual(result.returncode, 0, source + result.stdout + result.stderr)

    def test_c_compiles_and_whole_programs_run(self):
        build = ["cc", "-std=c11", "-Wall", "-Werror", f"-I{ROOT}/include", "a.c", BUILD / "libtilegen.a", "-pthread"]
        for code in blocks("c"):
            if "int main" in code:
                self.check("a.c", code, build, ["./a.out"])
            else:
                self.check("a.c", f"{GIVEN}int main(void) {{\n{code}}}", build)

    def test_the_other_languages_run(self):
        for code in blocks("python"):
            self.check("a.py", code, [sys.executable, "a.py"])
        for code in blocks("js"):
            self.check("a.mjs", code.replace('"tilegen"', f'"{BUILD}/bindings/js/index.js"'), ["node", "a.mjs"])
        for code in blocks("csharp"):
            self.check("a.cs", f"using Tilegen; class A {{ static void Main() {{ {code} }} }}",
                       ["mcs", f"-r:{BUILD}/bindings/Tilegen.dll", "a.cs"], ["mono", "a.exe"])

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists() and (not anchor or anchor in anchors(target)), f"{page.name}: {path}#{anchor}")

    def test_the_reference_has_every_name_that_the_docs_or_headers_use(self):
        defined = set(re.findall(r'id="(\w+)"', (BUILD / "reference.html").read_text()))
        for page in [*PAGES, *ROOT.glob("include/tilegen/*.h")]:
            used = set(re.findall(r"\btg_\w*[a-z]\b", page.read_text()))
            self.assertEqual(used - defined - {"tg_noise", "tg_lattices", "tg_tiles"}, set(), page.name)
