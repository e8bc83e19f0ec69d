"""Reads the declarations of the public headers, as C has them."""

import re
from dataclasses import dataclass, field
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "include" / "tilegen"
DOC = r"((?:[ ]*///[^<].*\n)*)"


@dataclass
class Declaration:
    name: str
    type: str  # Without const. For a function, or a pointer to one, it is the result's.
    stars: int = 0
    const: bool = False
    repeat: int = 0
    parameters: list["Declaration"] | None = None
    doc: str = ""


@dataclass
class Headers:
    version: str = ""
    constants: dict[str, int] = field(default_factory=dict)
    handles: list[str] = field(default_factory=list)
    structs: dict[str, list[Declaration]] = field(default_factory=dict)
    callbacks: dict[str, Declaration] = field(default_factory=dict)
    functions: list[Declaration] = field(default_factory=list)
    docs: dict[str, str] = field(default_factory=dict)


def prose(comment: str) -> str:
    return " ".join(re.sub(r"///<?", "", comment).split())


def declare(text: str, doc: str = "") -> Declaration:
    text = " ".join(text.split())
    if call := re.fullmatch(r"([^(]*?)(?:\(\*(\w+)\)|(\w+))\((.*)\)", text):
        result = declare(call[1] + (call[2] or call[3]), doc)
        parts = re.findall(r"(?:[^,(]|\([^)]*\))+", call[4])
        result.parameters = [declare(part) for part in parts if part != "void"]
        return result
    words = re.findall(r"\w+", re.sub(r"\bconst\b|\[.*", "", text))
    repeat = re.search(r"\[(\d+)\]", text)
    const = bool(re.search(r"\bconst\b", text)) and "**" not in text
    return Declaration(words[1], words[0], text.count("*"), const, int(repeat[1]) if repeat else 0, None, doc)


def read_fields(body: str) -> list[Declaration]:
    fields = []
    for before, text, after in re.findall(DOC + r"([^;/]+);((?:\s*///<.*)*)\n", body):
        first, *others = [text] if "(" in text else text.split(",")
        base = re.sub(r"[\s*]*\w+(\[\d+\])?$", "", first)
        fields += [declare(each, prose(before + after)) for each in [first, *(f"{base} {other}" for other in others)]]
    return fields


def read_constants(text: str) -> dict[str, int]:
    constants = {}
    text = re.sub(r"//.*", "", text)
    for body in re.findall(r"enum \{(.*?)\}", text, re.DOTALL):
        for index, entry in enumerate(body.split(",")):
            name, _, value = entry.partition("=")
            number, _, shift = value.partition("<<")
            constants[name.strip()] = int(number, 0) << int(shift or 0) if value else index
    for name, value in re.findall(r"#define (TG_\w+) (.*\d.*)", text):
        if numbers := re.fullmatch(r"(\w+)(?: << (\d+))?", re.sub(r"U?INT\d+_C|[()]", "", value)):
            constants[name] = int(numbers[1], 0) << int(numbers[2] or 0)
    return constants


def read_headers(folder: Path = FOLDER) -> Headers:
    found = Headers()
    for path in sorted(folder.glob("*.h")):
        text = path.read_text(encoding="utf-8")
        found.constants |= read_constants(text)
        for before, name, after in re.findall(DOC + r"typedef struct \w+\s+(\w+);((?:\s*///<.*)*)", text):
            found.handles.append(name)
            found.docs[name] = prose(before + after)
        for doc, name, body in re.findall(DOC + r"typedef struct (\w+) \{\n((?:.*\n)*?)\}", text):
            found.structs[name] = read_fields(body)
            found.docs[name] = prose(doc)
        for doc, line in re.findall(DOC + r"typedef (\w+ \(\*[^;]*);", text):
            callback = declare(line, prose(doc))
            found.callbacks[callback.name] = callback
        for doc, line in re.findall(DOC + r"(?<=\n)TG_API ([^;]*);", text):
            found.functions.append(declare(line, prose(doc)))
    found.version = ".".join(str(found.constants[f"TG_VERSION_{part}"]) for part in ("MAJOR", "MINOR", "PATCH"))
    return found
