"""Prints the API reference: one page of HTML, made from the public headers."""

import re
from html import escape
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "include" / "tilegen"
BOILERPLATE = re.compile(r"^#ifdef __cplusplus\n.*\n#endif\n|^#if defined(?:.*\n)+?#endif\n"
                         r"|^#(?:ifndef|define) TILEGEN_.*\n|^#include.*\n|^#endif\n", re.MULTILINE)
DEFINED = re.compile(r"TG_API [^(]*?(tg_\w+)\(|typedef (?:struct|int32_t) (tg_\w+)|\(\*(tg_\w+)\)|(?:#define |[{ ] +)(TG_\w+)")
STYLE = """
body { margin: 0 2em 0 13em; max-width: 56em; font: 16px/1.5 system-ui, sans-serif; color-scheme: light dark; }
nav { position: fixed; inset: 0 auto 0 0; padding: 1em 2em; overflow: auto; font-size: 14px; } nav a { display: block; }
a { text-decoration: none; } h2 { margin-top: 2em; border-bottom: 1px solid #8884; }
pre { margin: .4em 0 1.6em; padding: .7em; overflow: auto; background: #8881; font-size: 13px; } p { margin: .4em 0; }
i { color: #777; font-style: normal; }
"""


def linked(text: str, known: set[str]) -> str:
    return re.sub(r"\b(?:tg|TG)_\w+", lambda name: f'<a href="#{name[0]}">{name[0]}</a>' if name[0] in known else name[0],
                  escape(text, False))


def names_in(code: str) -> list[str]:
    return ["".join(groups) for groups in DEFINED.findall(re.sub(r"//.*", "", code))]


def render(block: str, known: set[str]) -> str:
    """A comment, and the declarations under it."""
    comment, code = re.findall(r"\A((?:///.*\n)*)((?s:.*))", block + "\n")[0]
    paragraphs = re.sub(r"`(.*?)`", r"<code>\1</code>", linked(comment.replace("///", ""), known)).split("\n\n")
    anchors = "".join(f'<span id="{name}"></span>' for name in names_in(code))
    listing = re.sub(r"///.*", r"<i>\g<0></i>", linked(code.strip(), known))
    return anchors + "".join(f"<p>{each}</p>" for each in paragraphs if each) + (f"<pre>{listing}</pre>" if listing else "")


def main() -> None:
    order = [FOLDER / f"{name}.h" for name in ("base", "context", "tileset", "tiling", "query")]
    order += sorted(set(FOLDER.glob("*.h")) - {*order, FOLDER / "tilegen.h"})
    texts = {path.name: BOILERPLATE.sub("", path.read_text(encoding="utf-8")) for path in order}
    known = {name for text in texts.values() for name in names_in(text)}
    print(f'<!doctype html><html lang="en"><meta charset="utf-8"><title>tilegen API</title><style>{STYLE}</style>')
    print("<nav>", *(f'<a href="#{name}">{name}</a>' for name in texts), "</nav><h1>The tilegen API</h1>")
    for name, text in texts.items():
        blocks = re.split(r"\n{2,}(?=\S)", text.strip())
        print(f'<h2 id="{name}">{name}</h2>', *(render(block, known) for block in blocks), sep="\n")


main()
