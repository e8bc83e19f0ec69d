"""One call of the library, as its description says."""

import ctypes
import math
from functools import cache
from typing import Any

import numpy as np

from ._native import FUNCTIONS, NUMBERS, STRUCTS, Error, Item, c_element, c_struct, raw
from ._values import CLASSES, TABLES, Marshaller, shape_of


@cache
def default_context() -> Any:
    return call("tg_context_create", {"desc": {}})


class Call(Marshaller):
    def __init__(self, key: str, values: dict[str, Any]) -> None:
        super().__init__()
        self.signature = FUNCTIONS[key]
        if "context" in values and values["context"] is None:
            values["context"] = default_context()
        self.values = values
        self.scope = self.fill(self.signature.items, values)
        for item in self.signature.items:
            if item.role in ("out", "total", "error", "mesh"):
                self.scope[item.name] = self.room_for(item, shape_of(item.shape, self.scope))

    def room_for(self, item: Item, shape: tuple[int, ...]) -> Any:
        if item.form == "array" and item.kind == "number":
            out = self.values.get("out")
            if out is None:
                return np.empty(shape, NUMBERS[item.of])
            if out.dtype != NUMBERS[item.of] or out.size != math.prod(shape) or not out.flags.carray:
                raise ValueError(f"out must be a writable, contiguous {np.dtype(NUMBERS[item.of])} array of shape {shape}")
            return out
        room = (c_element(item) * math.prod(shape))()
        if item.kind == "struct" and STRUCTS[item.of][0].role == "size":
            room[0].size = ctypes.sizeof(room)
        if item.role == "mesh":
            room[0].origin_x, room[0].origin_y = self.values["origin"]
        return room

    def invoke(self) -> Any:
        given = [self.scope.get(item.name, 0) for item in self.signature.items]
        return getattr(raw, self.signature.symbol)(*(
            self.address_of(value) if isinstance(value, np.ndarray | ctypes.Array | ctypes.Structure) else value
            for value in given))

    def check(self, status: Any) -> None:
        for host in self.hosts:
            failure, host.failure = host.failure, None
            if failure is not None:
                raise failure
        if self.signature.checked and status != 0:
            error = self.scope["error"][0]
            message = bytes(error.message).partition(b"\0")[0].decode(errors="replace")
            raise Error(message, status, error.line, error.column)

    def make_room_for_mesh(self) -> dict[str, Any]:
        buffers = self.scope["buffers"][0]
        counts = {"vertex_count": buffers.vertex_count, "triangle_count": buffers.triangle_count}
        buffers.vertex_capacity, buffers.triangle_capacity = counts.values()
        arrays = {item.name: self.room_for(item, shape_of(item.shape, counts)) for item in STRUCTS["tg_mesh"] if item.shape}
        for name, array in arrays.items():
            setattr(buffers, name, self.address_of(array))
        return arrays

    def result_of(self, item: Item) -> Any:
        room = self.scope[item.name]
        if item.form != "array":
            return self.read_one(item, room[0], borrowed=False)
        if item.role == "list" and item.of in TABLES:
            return np.frombuffer(room, np.dtype(c_struct(item.of))).view(np.recarray)
        room = room[:self.scope["count"][0]] if item.role == "list" else room
        if item.text:
            return room.tobytes().decode() if item.text == "char" else room.tobytes()
        return room if item.kind == "number" else [self.read_one(item, each, borrowed=False) for each in room]

    def run(self) -> Any:
        items, results = self.signature.items, []
        for index, item in enumerate(items):
            if item.role == "capacity" or item.role == "mesh":
                self.check(self.invoke())
            if item.role == "mesh":
                results.append(CLASSES["tg_mesh"](**self.make_room_for_mesh()))
            if item.name == "capacity":
                capacity = self.scope.setdefault("capacity", self.scope["count"][0])
                self.scope[items[index - 1].name] = self.room_for(items[index - 1], (capacity,))
        returned = self.invoke()
        if self.signature.result:
            return self.read_one(self.signature.result, returned)
        # Handles are wrapped first, so that they are released if a callback's exception is raised.
        if returned == 0:
            results += [self.result_of(item) for item in items if item.role in ("out", "list")]
        self.check(returned)
        return tuple(results) if len(results) > 1 else results[0] if results else None


def call(key: str, values: dict[str, Any]) -> Any:
    return Call(key, values).run()
