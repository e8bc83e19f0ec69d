"""The typed classes and functions of the Python package."""

import keyword
import textwrap

from .api import Api, Function, Item, key_of, pascal

DTYPES = {"B": "uint8", "i": "int32", "I": "uint32", "f": "float32", "d": "float64"}
TABLES = {"tg_point", "tg_boid", "tg_instance"}  # As in _values.py.

PREAMBLE = """\
# flake8: noqa: E501
from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import call
from ._values import Handle, register
"""


def safe(name: str) -> str:
    return name + "_" if keyword.iskeyword(name) or name == "bytes" else name


def docstring(text: str, indent: str) -> list[str]:
    return [textwrap.fill(f'"""{text} """', 110, initial_indent=indent, subsequent_indent=indent)] if text else []


class Writer:
    def __init__(self, api: Api) -> None:
        self.api = api

    def single(self, item: Item, given: bool) -> str:
        if item.kind == "callback":
            callback = self.api.callbacks[item.of]
            taken = [self.type(each, False) for each in callback.taken]
            back = [self.type(each, True) for each in callback.returned if each.of != "i"]
            return f"Callable[[{', '.join(taken)}], {back[0] if back else 'object'}]"
        if item.kind in ("handle", "struct"):
            return "Mesh" if item.role == "mesh" else pascal(item.of)
        if item.kind == "string":
            return "str"
        return "int | str" if item.name == "seed" and given else "float" if item.of in "fd" else "int"

    def type(self, item: Item, given: bool) -> str:
        if item.form == "array" and item.kind == "number":
            if item.text:
                return {"char": "str | bytes" if given else "str", "void": "bytes"}[item.text]
            return "ArrayLike" if given else f"NDArray[np.{DTYPES[item.of]}]"
        if item.role == "list" and item.of in TABLES:
            return "np.recarray[Any, Any]"
        single = self.single(item, given)
        if item.form == "array" or item.repeat:
            holes = " | None" if given and item.kind == "handle" else ""
            return f"Sequence[{single}{holes}]" if given else f"list[{single}]"
        return single

    def option(self, item: Item, given: bool) -> str:
        """A field, with its default."""
        if item.repeat:
            return f"{safe(item.name)}: {self.type(item, True)} = ()"
        if item.form == "value" and item.kind == "number":
            return f"{safe(item.name)}: {self.type(item, given)} = 0"
        if item.form == "value" and item.kind == "struct":
            return f"{safe(item.name)}: {self.type(item, given)} = {pascal(item.of)}()"
        return f"{safe(item.name)}: {self.type(item, given)} | None = None"

    def record(self, name: str, done: dict[str, str]) -> None:
        """After those that its defaults need."""
        for item in self.api.fields(name):
            if item.kind == "struct" and item.of not in done:
                self.record(item.of, done)
        lines = ["@register", "@dataclass(frozen=True)", f"class {pascal(name)}:"]
        lines += docstring(self.api.headers.docs[name], "    ")
        for item in self.api.fields(name):
            lines += [f"    {self.option(item, name != 'tg_samples')}", *docstring(item.doc, "    ")]
        done[name] = "\n".join(lines)

    def function(self, function: Function, indent: str) -> str:
        required, optional, values, notes = ["self"] * function.is_method, [], [], [function.doc]
        for item in function.given:
            value = safe(item.name)
            if item.is_desc:
                fields = self.api.fields(item.of)
                optional += [self.option(each, True) for each in fields]
                value = "{" + ", ".join(f'"{each.name}": {safe(each.name)}' for each in fields) + "}"
                notes += [f"{each.name}: {each.doc}" for each in fields if each.doc]
            elif item.optional or item.of == "tg_context":
                optional.append(f"{value}: {self.type(item, True)} | None = None")
            else:
                required.append(f"{value}: {self.type(item, True)}")
            values.append(f'"{item.name}": {value}')
        values += [f'"{function.items[0].name}": self'] if function.is_method else []
        outs = [self.type(item, False) + " | None" * (item.kind == "string") for item in function.outs]
        for item in function.outs:
            if item.role == "mesh":
                optional.append("origin: tuple[float, float] = (0, 0)")
                values.append('"origin": origin')
            elif item.shape and item.kind == "number" and len(outs) == 1:
                optional.append(f"out: {outs[0]} | None = None")
                values.append('"out": out')
        result = f"tuple[{', '.join(outs)}]" if len(outs) > 1 else outs[0] if outs else "None"
        body = f'call("{key_of(function)}", {{{", ".join(values)}}})'
        lines = [f"{indent}@staticmethod"] * (bool(function.owner) and not function.is_method)
        lines.append(f"{indent}def {function.name}({', '.join(required + ['*'] * bool(optional) + optional)}) -> {result}:")
        text = "\n\n".join(textwrap.fill(note, 100) for note in [*notes, f"In C: {function.symbol}."] if note)
        lines.append(textwrap.indent(f'"""{text}\n"""', indent + "    "))
        lines.append(f'{indent}    return cast("{result}", {body})' if outs else f"{indent}    {body}")
        return "\n".join(lines)

    def source(self) -> str:
        api = self.api
        records: dict[str, str] = {}
        for name in api.records:
            if (not name.endswith("_desc") or name == "tg_goal_desc" or self.api.is_nested(name)) and name not in records:
                self.record(name, records)
        parts = ["\n".join(f"{name[3:]} = {value}" for name, value in api.headers.constants.items()), *records.values()]
        for handle in api.headers.handles:
            head = ["@register", f"class {pascal(handle)}(Handle):", *docstring(api.headers.docs[handle], "    ")]
            head.append(f'    _symbol = "{handle}"')
            parts.append("\n\n".join(["\n".join(head), *(self.function(each, "    ") for each in api.functions
                                                         if each.owner == handle)]))
        parts += [self.function(each, "") for each in api.functions if not each.owner]
        return PREAMBLE + "\n" + "\n\n\n".join(parts) + "\n"
