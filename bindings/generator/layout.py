"""Where the fields of structs lie in WebAssembly, and C that checks or prints that for any target."""

from .api import Api, Item

WASM_SIZES = {"B": 1, "q": 8, "Q": 8, "d": 8}


def measure(api: Api, item: Item) -> tuple[int, int]:
    """Its size and alignment."""
    if item.form != "value" or item.kind not in ("number", "struct"):
        return 4, 4
    if item.kind == "number":
        return WASM_SIZES.get(item.of, 4), WASM_SIZES.get(item.of, 4)
    return offsets(api, item.of)[-1], max(measure(api, each)[1] for each in api.structs[item.of])


def offsets(api: Api, struct: str) -> list[int]:
    """Of each field, and then the size."""
    found, end, widest = [], 0, 1
    for item in api.structs[struct]:
        size, alignment = measure(api, item)
        found.append(end + -end % alignment)
        end, widest = found[-1] + size * (item.repeat or 1), max(widest, alignment)
    return [*found, end + -end % widest]


def layout_source(api: Api) -> str:
    rows = []
    for struct, items in api.structs.items():
        *places, size = offsets(api, struct)
        rows.append(f'ROW("{struct}", sizeof({struct}), {size});')
        rows += [f'ROW("{struct}.{item.name}", offsetof({struct}, {item.name}), {at});' for item, at in zip(items, places)]
    rows += [f'_Static_assert({name} == {value}, "{name}");' for name, value in api.headers.constants.items()]
    body = "\n".join(rows)
    return f"""#include <tilegen/tilegen.h>
#if defined(__wasm32__)
#define ROW(name, value, in_wasm) _Static_assert(value == in_wasm, name)
{body}
#else
#include <stdio.h>
#define ROW(name, value, in_wasm) printf("%s %zu\\n", name, value)
int main(void) {{
{body}
}}
#endif
"""
