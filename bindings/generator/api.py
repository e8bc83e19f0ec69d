"""What each field and parameter is for, by the conventions of base.h. The tables hold what those leave open."""

from dataclasses import dataclass, field, replace

from .headers import Declaration, Headers

# As Python's struct module names them. "N" is size_t.
NUMBERS = {
    "char": "B", "void": "B", "uint8_t": "B", "int32_t": "i", "tg_status": "i", "uint32_t": "I", "int64_t": "q",
    "uint64_t": "Q", "size_t": "N", "float": "f", "double": "d",
}  # fmt: skip

# The lengths of arrays, as factors. With "|1", a factor of 0 counts as 1. An array "things" that is not here has
# "thing_count" items, or one for each sample of a grid or rect beside it, or as many as the count after it says.
SHAPES = {
    "tg_samples": {"prototypes u v": "count"},
    "tg_shape": {"vertices": "vertex_count 2"},
    "tg_bitmaps_desc": {"water paths": "prototype_count height width"},
    "tg_tileset_desc": {"weights": "prototype_count"},
    "tg_stored_desc": {"tiles": "levels|1 rect.height rect.width"},
    "tg_paths": {"sides": "prototype_count"},
    "tg_sketch": {"pixels": "height width"},
    "tg_solve_desc": {"cell_sides": "rect.width"},
    "tg_mesh": {
        "positions normals": "vertex_count 3", "uvs": "vertex_count 2",
        "indices": "triangle_count 3", "materials": "triangle_count",
    },
    "tg_match_desc": {"meshes names weights": "prototype_count"},
    "tg_join_desc": {"tiles": "rows columns"},
    "tg_provider_desc": {"heights du dv flags distances": "samples.count"},
    "tg_population_desc": {"heights": "128 128"},
    "tg_program_breed": {"programs": "count"},
}  # fmt: skip
COUNTS = {"count", "length", "position_count", "focus_count"}

# These parameters may be NULL.
OPTIONAL = {"tg_board_tiling.placement", "tg_tiling_check.rect", "tg_tileset_weight.biome", "tg_tileset_match.edges",
            "tg_tileset_match.corners"}  # fmt: skip
# Results that few callers want. A second function, whose name ends in "_with_" and theirs, returns them too.
SPARE = {"not_finite", "tg_tiling_create_solved.info"}
# It was released before the handle that its name starts with, and keeps its place in the bindings.
OWNERLESS = {"tg_scene_parse"}
# Its listing cannot be asked for twice, so the caller gives the capacity.
ASKED_ONCE = {"tg_chunk_world_update"}
# Memory and jobs of the host's own are for native code. The raw layers have them.
RAW_ONLY = {"tg_arena_init", "tg_arena_get_info", "tg_allocator", "tg_arena_info", "tg_error", "tg_mesh_buffers"}
LEFT_ZERO = {"reserved", "stride", "release", "allocator", "parallel_for", "parallel_for_user"}
# These use all 64 bits.
WIDE = {"seed", "id", "exact"}


@dataclass
class Item:
    """A field, a parameter or a result.

    Its kind is number, string, handle, struct, callback or address, and its form is value, pointer (to one) or
    array. Its role says who sets it: "given" by the user, "out" by the library, "count" from an array's length,
    "list" with its "capacity" and "total", "lend" from a callback, or else "size", "zero", "user", "error" or "mesh".
    """

    name: str
    kind: str
    of: str
    form: str = "value"
    role: str = "given"
    repeat: int = 0
    shape: list[str] = field(default_factory=list)
    text: str = ""  # "char" or "void", for an array of bytes.
    optional: bool = False
    doc: str = ""

    @property
    def is_desc(self) -> bool:
        return self.name == "desc"


@dataclass
class Function:
    symbol: str
    items: list[Item]
    result: Item | None
    checked: bool  # It returns a status.
    doc: str
    owner: str = ""  # The handle that it belongs to, if any.
    name: str = ""
    is_method: bool = False

    @property
    def given(self) -> list[Item]:
        return [item for item in self.items[self.is_method:] if item.role == "given"]

    @property
    def outs(self) -> list[Item]:
        outs = [item for item in self.items if item.role in ("out", "list", "mesh", "lend")]
        return [self.result, *outs] if self.result else outs

    @property
    def taken(self) -> list[Item]:
        """Of a callback: what the host's function gets, with the arrays that it fills."""
        return [item for item in self.items if item.role in ("given", "out")]

    @property
    def returned(self) -> list[Item]:
        """Of a callback: what the host's function returns, if anything."""
        return [item for item in self.outs if item.role != "out"]


def pascal(name: str) -> str:
    return "".join(word.capitalize() for word in name.removeprefix("tg_").split("_"))


def camel(name: str) -> str:
    return pascal(name)[0].lower() + pascal(name)[1:]


class Api:
    def __init__(self, headers: Headers) -> None:
        self.headers = headers
        self.callbacks: dict[str, Function] = {}
        self.structs = {name: self.classify(name, fields, "struct") for name, fields in headers.structs.items()}
        self.raw = [self.function(each.name, each, each.name) for each in headers.functions]
        self.functions = [variant for each in self.raw for variant in self.offer(each)]
        self.records = [name for name in self.structs if name not in RAW_ONLY]

    def item(self, owner: str, declared: Declaration) -> Item:
        base = declared.type
        item = Item(declared.name, "number", NUMBERS.get(base, base), repeat=declared.repeat, doc=declared.doc)
        stars = declared.stars
        if declared.parameters is not None or base in self.headers.callbacks:
            item.kind, item.of, stars = "callback", base if declared.parameters is None else f"{owner}_{item.name}", 0
            self.callbacks[item.of] = self.function(item.of, self.headers.callbacks.get(base, declared), owner)
        elif base in self.headers.handles:
            item.kind, stars = "handle", stars - 1
        elif base in self.headers.structs:
            item.kind = "struct"
        elif base == "char" and stars > 0 and declared.const:
            item.kind, stars = "string", stars - 1
        elif base == "void" and item.name != "bytes":
            item.kind, stars = "address", stars - 1
        item.text = base if base in ("char", "void") else ""
        item.form = "pointer" if stars > 0 else "value"
        item.role = "lend" if stars > 1 else "out" if stars > 0 and not declared.const else "given"
        item.optional = f"{owner}.{item.name}" in OPTIONAL
        return item

    @staticmethod
    def shape_of(owner: str, item: Item, later: list[Item], everything: list[Item]) -> list[str]:
        names = [each.name for each in everything if each.form == "value" or each.kind == "struct"]
        for keys, shape in SHAPES.get(owner, {}).items():
            if item.name in keys.split() and item.form == "pointer":
                return shape.split()
        count = next((each.name for each in later if each.name in COUNTS and each.form == "value"), "")
        if item.kind == "string" and later and later[0].name == "length":
            return ["length"]
        if item.form != "pointer" or item.name == "error":
            return []
        if item.name[:-1] + "_count" in names:
            return [item.name[:-1] + "_count"]
        if item.role == "given" and count and (item.kind != "struct" or later[0].name == count):
            return [count]
        if item.kind != "number" or item.name in SPARE or item.name == "count":
            return []
        if area := next((name for name in ("grid", "rect") if name in names), ""):
            return [f"{area}.height", f"{area}.width"]
        return ["count"] if "count" in names and item.name != "overlap" else []

    def classify(self, owner: str, declared: list[Declaration], place: str) -> list[Item]:
        items = [self.item(owner, each) for each in declared]
        for index, item in enumerate(items):
            later = items[index + 1:]
            if item.role == "lend":
                item.form, later[0].role = "array", "total"
            elif later and later[0].name == "capacity" and item.form == "pointer":
                item.form, item.role, later[1].role = "array", "list", "total"
                later[0].role = "given" if owner in ASKED_ONCE else "capacity"
            elif item.role != "total" and (shape := self.shape_of(owner, item, later, items)):
                if item.kind == "string" and item.form == "value":
                    item.kind, item.of = "number", "B"
                item.form, item.shape = "array", shape
            item.optional |= place == "struct" and (item.kind, item.form) == ("struct", "pointer")
            item.role = self.special_role(item, place == "struct" and index == 0) or item.role
        counts = {item.shape[0] for item in items if item.shape and (item.role == "given" or place == "callback")}
        for item in items:
            if item.name in counts and (item.name in COUNTS or item.name.endswith("_count")):
                item.role = "count"
        return items

    @staticmethod
    def special_role(item: Item, first_field: bool) -> str:
        if item.name == "size" and first_field:
            return "size"
        if item.name in LEFT_ZERO:
            return "zero"
        return {"user": "user", "error": "error", "buffers": "mesh"}.get(item.name, "")

    def function(self, symbol: str, declared: Declaration, owner: str) -> Function:
        items = self.classify(owner, declared.parameters or [], "function" if symbol == owner else "callback")
        checked = declared.type == "tg_status"
        result = None
        if not checked and (declared.type != "void" or declared.stars > 0):
            result = self.item(owner, replace(declared, name=symbol.rpartition("_")[2], parameters=None))
        return Function(symbol, items, result, checked, declared.doc)

    def offer(self, raw: Function) -> list[Function]:
        if raw.symbol in RAW_ONLY or raw.symbol.endswith(("_retain", "_release")):
            return []
        owner = next((handle for handle in self.headers.handles if raw.symbol.startswith(handle + "_")), "")
        owner = "" if raw.symbol in OWNERLESS else owner
        first = raw.items[0] if raw.items else None
        is_method = first is not None and (first.of, first.form) == (owner, "value")
        name = raw.symbol.removeprefix(owner or "tg")[1:]
        whole = replace(raw, owner=owner, name=name, is_method=is_method)
        spare = [item for item in raw.items if item.name in SPARE or f"{raw.symbol}.{item.name}" in SPARE]
        if not spare:
            return [whole]
        short = replace(whole, items=[replace(item, role="zero") if item in spare else item for item in raw.items])
        return [short, replace(whole, name=f"{name}_with_{spare[0].name}")]

    def is_nested(self, struct: str) -> bool:
        """Whether another struct points to it."""
        return any((item.of, item.form) == (struct, "pointer") for items in self.structs.values() for item in items)

    def is_plain(self, struct: str) -> bool:
        """Whether it is numbers alone, so that it is the same in every language."""
        return all(
            item.form == "value" and item.role != "size" and (item.kind == "number" or item.kind == "struct"
                                                              and self.is_plain(item.of))
            for item in self.structs[struct]
        )

    def fields(self, struct: str) -> list[Item]:
        return [item for item in self.structs[struct] if item.role == "given"]

    def description(self) -> dict[str, object]:
        """For the runtimes that marshal by table."""

        def describe(items: list[Item]) -> list[dict[str, object]]:
            return [{key: value for key, value in vars(item).items() if key != "doc"} for item in items]

        def describe_all(functions: dict[str, Function]) -> dict[str, object]:
            return {
                key: {"symbol": each.symbol, "items": describe(each.items), "checked": each.checked,
                      "result": describe([each.result])[0] if each.result else None}
                for key, each in functions.items()
            }

        return {
            "structs": {name: describe(items) for name, items in self.structs.items()},
            "callbacks": describe_all(self.callbacks),
            "functions": describe_all({each.symbol: each for each in self.raw} | {
                key_of(each): each for each in self.functions}),
        }


def key_of(function: Function) -> str:
    return f"{function.owner or 'tg'}_{function.name}"
