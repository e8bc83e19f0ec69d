"""Python's values as C's, and back."""

import ctypes
import math
import operator
import re
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np

from ._native import CALLBACKS, NUMBERS, STRUCTS, Item, c_element, c_struct, raw

T = TypeVar("T")
H = TypeVar("H", bound="Handle")
CALLBACK_FAILED = 11
TABLES = {"tg_point", "tg_boid", "tg_instance"}  # There are many of these, so they come as record arrays.
CLASSES: dict[str, Any] = {}


def register(cls: type[T]) -> type[T]:
    CLASSES["tg" + re.sub("([A-Z])", r"_\1", cls.__name__).lower()] = cls
    return cls


class Host:
    """The callbacks of one call. Every handle that is made with them keeps them alive."""

    def __init__(self) -> None:
        self.kept: dict[object, Any] = {}
        self.failure: BaseException | None = None


class Handle:
    """It is released when it is collected, closed, or at the end of a `with`."""

    _symbol = ""
    _pointer = 0
    _hosts: frozenset[Host] = frozenset()

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} is made by one of its static methods")

    def close(self, _library: Any = raw) -> None:
        pointer, self._pointer = self._pointer, 0
        getattr(_library, self._symbol + "_release")(pointer)

    __del__ = close

    def __enter__(self: H) -> H:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> str:
        raise TypeError(f"a {type(self).__name__} cannot be copied or pickled; make it again, or save it")


def shape_of(factors: list[str], scope: Mapping[str, Any]) -> tuple[int, ...]:
    def factor(text: str) -> int:
        first, *fields = text.removesuffix("|1").split(".")
        value = int(first) if first.isdigit() else scope[first]
        for name in fields:
            value = getattr(value, name)
        return max(int(value), text.endswith("|1"))

    return tuple(map(factor, factors))


def view_of(item: Item, address: int, shape: tuple[int, ...]) -> Any:
    return np.ctypeslib.as_array((c_element(item) * math.prod(shape)).from_address(address)).reshape(shape)


class Marshaller:
    """It keeps alive all that C points to during one call."""

    def __init__(self) -> None:
        self.kept: list[Any] = []
        self.hosts: set[Host] = set()

    def address_of(self, value: Any) -> int:
        self.kept.append(value)
        return int(value.ctypes.data) if isinstance(value, np.ndarray) else ctypes.addressof(value)

    def number(self, item: Item, value: Any) -> Any:
        if item.of in "fd":
            return float(value)
        if item.name == "seed":
            return raw.tg_seed(self.string(value)) if isinstance(value, str) else operator.index(value) % 2**64
        if NUMBERS[item.of](operator.index(value)).value != value:
            raise OverflowError(f"{item.name} cannot be {value}")
        return operator.index(value)

    def string(self, value: str) -> int:
        if "\0" in value:
            raise ValueError("a string cannot hold a NUL")
        return self.address_of(ctypes.create_string_buffer(value.encode()))

    def handle(self, item: Item, value: Any) -> int:
        if not isinstance(value, CLASSES[item.of]):
            raise TypeError(f"{item.name} must be a {CLASSES[item.of].__name__}, not {type(value).__name__}")
        if not value._pointer:
            raise ValueError(f"{item.name} is closed")
        self.kept.append(value)
        self.hosts |= value._hosts
        return int(value._pointer)

    def struct(self, name: str, value: Any) -> Any:
        given = [item.name for item in STRUCTS[name] if item.role == "given"]
        if isinstance(value, tuple | list):
            value = dict(zip(given, value))
        elif not isinstance(value, Mapping):
            value = {key: getattr(value, key) for key in given}
        made = c_struct(name)(**self.fill(STRUCTS[name], value))
        if STRUCTS[name][0].role == "size":
            made.size = ctypes.sizeof(made)
        return made

    def one(self, item: Item, value: Any) -> Any:
        if value is None:
            return c_struct(item.of)() if item.kind == "struct" else 0
        if item.kind == "callback":
            return self.callback(item.of, value)
        if item.kind == "struct":
            return self.struct(item.of, value)
        return self.string(value) if item.kind == "string" else getattr(self, item.kind)(item, value)

    def array(self, item: Item, value: Any) -> tuple[Any, int]:
        """With its length. A NumPy array of the right type is used as it is."""
        if item.text and item.kind == "number":
            value = np.frombuffer(value.encode() if isinstance(value, str) else value, np.uint8)
        if item.kind == "number":
            array = np.ascontiguousarray(value, NUMBERS[item.of])
            return array, array.size
        items = [self.one(item, each) for each in value]
        return (c_element(item) * len(items))(*items), len(items)

    def fill(self, items: list[Item], values: Mapping[str, Any]) -> dict[str, Any]:
        """What is given, and the counts. A pointer to one struct is still that struct."""
        made: dict[str, Any] = {item.name: 0 for item in items if item.role == "count"}
        counts = set(made)
        for item in sorted((each for each in items if each.role == "given"), key=lambda each: each.form == "array"):
            value = values.get(item.name)
            if item.repeat:
                made[item.name] = (c_element(item) * item.repeat)(*(self.one(item, each) for each in value or ()))
            elif item.form == "value":
                made[item.name] = self.one(item, value)
            elif value is None:
                made[item.name] = None
            elif item.form == "pointer":
                target = self.one(item, value)
                made[item.name] = target if item.name in ("grid", "rect") else self.address_of(target)
            else:
                array, length = self.array(item, value)
                if item.shape[0] in counts:
                    counts.remove(item.shape[0])
                    made[item.shape[0]] = length // max(1, math.prod(shape_of(item.shape[1:], made)))
                if length != (wanted := math.prod(shape_of(item.shape, made))):
                    raise ValueError(f"{item.name} has {length} items, and needs {wanted}")
                made[item.name] = self.address_of(array)
        return made

    def read_one(self, item: Item, value: Any, borrowed: bool = True) -> Any:
        if item.kind == "struct":
            scope = {each.name: getattr(value, each.name) for each in STRUCTS[item.of]}
            return CLASSES[item.of](**{each.name: self.read(each, scope) for each in STRUCTS[item.of] if each.role == "given"})
        if item.kind == "number" or item.kind == "address":
            return 0 if value is None else value
        if not value:
            return None
        if item.kind == "string":
            return ctypes.string_at(value).decode(errors="replace")
        handle = object.__new__(CLASSES[item.of])
        if borrowed:
            getattr(raw, item.of + "_retain")(value)
        handle._pointer, handle._hosts = value, frozenset(self.hosts)
        return handle

    def read(self, item: Item, scope: Mapping[str, Any]) -> Any:
        value = scope[item.name]
        if item.repeat:
            return tuple(self.read_one(item, each) for each in value)
        if item.form != "array":
            return self.read_one(item, value)
        if not value:
            return None
        shape = shape_of(item.shape, scope)
        if item.kind != "number":
            return [self.read_one(item, each) for each in (c_element(item) * shape[0]).from_address(value)]
        return view_of(item, value, shape) if item.role == "out" else view_of(item, value, shape).copy()

    def callback(self, name: str, function: Callable[..., Any]) -> int:
        signature, host = CALLBACKS[name], Host()
        items = signature.items

        def answer(*arguments: Any) -> Any:
            reader = Marshaller()
            scope = {item.name: c_struct(item.of).from_address(value) if item.form == "pointer" and item.kind == "struct"
                     else value for item, value in zip(items, arguments)}
            taken = [reader.read(item, scope) for item in items if item.role in ("given", "out")]
            if items[-1].role != "total":
                return function(*taken)
            if taken[0] not in host.kept:
                host.kept.setdefault(taken[0], reader.array(items[-2], function(*taken)))
            array, ctypes.c_size_t.from_address(arguments[-1]).value = host.kept[taken[0]]
            ctypes.c_void_p.from_address(arguments[-2]).value = reader.address_of(array)
            return None

        def guarded(*arguments: Any) -> Any:
            kind = signature.result.of if signature.result else ""
            try:
                result = answer(*arguments)
                return 0 if signature.checked else float(result) if kind == "d" else bool(result) if kind == "i" else result
            except BaseException as failure:  # It is raised again once C has returned.
                host.failure = host.failure or failure
                return CALLBACK_FAILED if signature.checked or kind == "i" else math.nan if kind == "d" else None

        self.hosts.add(host)
        host.kept[guarded] = ctypes.CFUNCTYPE(*signature.c_types())(guarded)
        return ctypes.cast(host.kept[guarded], ctypes.c_void_p).value or 0
