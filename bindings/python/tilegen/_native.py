"""The shared library, with the types of its functions and structs."""

import ctypes
import json
import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

NUMBERS: dict[str, Any] = {
    "B": ctypes.c_uint8, "i": ctypes.c_int32, "I": ctypes.c_uint32, "q": ctypes.c_int64, "Q": ctypes.c_uint64,
    "N": ctypes.c_size_t, "f": ctypes.c_float, "d": ctypes.c_double,
}  # fmt: skip


class Error(Exception):
    """A failure of the library's. `status` is an E_* value. `line` and `column` count from 1, or are 0."""

    def __init__(self, message: str, status: int, line: int = 0, column: int = 0) -> None:
        super().__init__(message, status, line, column)
        self.message, self.status, self.line, self.column = message, status, line, column

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.message}" if self.line else self.message


@dataclass(frozen=True)
class Item:
    """A field or a parameter. bindings/generator/api.py explains it."""

    name: str
    kind: str
    of: str
    form: str
    role: str
    repeat: int
    shape: list[str]
    text: str
    optional: bool


class Signature:
    def __init__(self, described: dict[str, Any]) -> None:
        self.symbol: str = described["symbol"]
        self.checked: bool = described["checked"]
        self.items = [Item(**item) for item in described["items"]]
        self.result = Item(**described["result"]) if described["result"] else None

    def c_types(self) -> list[Any]:
        """Of its result, and then its parameters."""
        result = ctypes.c_int32 if self.checked else c_type(self.result) if self.result else None
        return [result, *map(c_type, self.items)]


FOLDER = Path(__file__).parent
_described = json.loads((FOLDER / "api.json").read_text(encoding="utf-8"))
STRUCTS = {name: [Item(**item) for item in items] for name, items in _described["structs"].items()}
CALLBACKS = {name: Signature(each) for name, each in _described["callbacks"].items()}
FUNCTIONS = {name: Signature(each) for name, each in _described["functions"].items()}


def c_element(item: Item) -> Any:
    return NUMBERS[item.of] if item.kind == "number" else c_struct(item.of) if item.kind == "struct" else ctypes.c_void_p


def c_type(item: Item) -> Any:
    return ctypes.c_void_p if item.form != "value" else c_element(item) * item.repeat if item.repeat else c_element(item)


@cache
def c_struct(name: str) -> Any:
    return type(name, (ctypes.Structure,), {"_fields_": [(item.name, c_type(item)) for item in STRUCTS[name]]})


def _open() -> ctypes.CDLL:
    library = ctypes.CDLL(os.environ.get("TILEGEN_LIBRARY") or str(next(FOLDER.glob("_library*"), "libtilegen.so.1")))
    for signature in FUNCTIONS.values():
        function = getattr(library, signature.symbol)
        function.restype, *function.argtypes = signature.c_types()
    return library


raw = _open()
