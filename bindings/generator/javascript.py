"""The classes and functions of the npm package, and their type declarations."""

from .api import WIDE, Api, Function, Item, camel, key_of, pascal

ARRAYS = {"B": "Uint8Array", "i": "Int32Array", "I": "Uint32Array", "f": "Float32Array", "d": "Float64Array"}


def comment(text: str, indent: str = "") -> str:
    return f"{indent}/** {text.replace('*/', '* /')} */\n" if text else ""


def parameters(function: Function) -> list[Item]:
    """Those that can be left out come last."""
    given = function.given + [Item("origin", "number", "d", repeat=2, optional=True)
                              for item in function.outs if item.role == "mesh"]
    return sorted(given, key=lambda item: 2 if item.of == "tg_context" else item.is_desc or item.optional)


class Writer:
    def __init__(self, api: Api) -> None:
        self.api = api

    def single(self, item: Item, given: bool) -> str:
        if item.kind == "callback":
            callback = self.api.callbacks[item.of]
            taken = [f"{camel(each.name)}: {self.type(each, False)}" for each in callback.taken]
            back = [self.type(each, True) for each in callback.returned if each.of != "i"]
            return f"({', '.join(taken)}) => {back[0] if back else 'unknown'}"
        if item.kind == "struct":
            return "Mesh" if item.role == "mesh" else f"Some<{pascal(item.of)}>" if given else pascal(item.of)
        if item.kind in ("handle", "string"):
            return "string" if item.kind == "string" else pascal(item.of)
        if item.name in WIDE and item.of == "Q":
            return "number | bigint" + " | string" * (item.name == "seed") if given else "bigint"
        return "number"

    def type(self, item: Item, given: bool) -> str:
        if item.form == "array" and item.kind == "number":
            if item.text == "char":
                return "string | Uint8Array" if given else "string"
            return "ArrayLike<number>" if given else ARRAYS[item.of]
        holes = " | null" * (given and item.kind == "handle")
        single = self.single(item, given)
        return f"Array<{single}{holes}>" if item.form == "array" or item.repeat else single

    def signature(self, function: Function) -> str:
        taken = [f"{camel(item.name)}{'?' * (item.is_desc or item.optional or item.of == 'tg_context')}: "
                 + self.type(item, True) for item in parameters(function)]
        outs = [self.type(item, False) + " | null" * (item.kind == "string") for item in function.outs]
        named = "; ".join(f"{camel(item.name)}: {out}" for item, out in zip(function.outs, outs))
        result = f"{{ {named} }}" if len(outs) > 1 else outs[0] if outs else "void"
        return f"{camel(function.name)}({', '.join(taken)}): {result};"

    def declarations(self) -> str:
        api = self.api
        parts = ['import { Handle } from "./values.js";', 'export { init, raw, TilegenError } from "./native.js";',
                 "/** Whatever is left out is 0, which is the default. */\ntype Some<T> = { [K in keyof T]?: Loose<T[K]> };",
                 "type Loose<T> = T extends Handle | Function ? T : T extends ArrayBufferView ? ArrayLike<number> : "
                 "T extends Array<infer U> ? Array<Loose<U>> : T extends object ? Some<T> : T;"]
        parts += [f"export const {name[3:]}: {value};" for name, value in api.headers.constants.items()]
        for name in api.records:
            fields = "".join(f"{comment(item.doc, '  ')}  {camel(item.name)}: {self.type(item, name.endswith('_desc'))};\n"
                             for item in api.fields(name))
            parts.append(f"{comment(api.headers.docs[name])}export interface {pascal(name)} {{\n{fields}}}")
        for handle in api.headers.handles:
            members = "".join(f"{comment(each.doc, '  ')}  {'static ' * (not each.is_method)}{self.signature(each)}\n"
                              for each in api.functions if each.owner == handle)
            parts.append(f"{comment(api.headers.docs[handle])}export class {pascal(handle)} extends Handle {{\n"
                         f'  private readonly kind: "{handle}";\n{members}}}')
        parts += [f"{comment(each.doc)}export function {self.signature(each)}" for each in api.functions if not each.owner]
        return "\n".join(parts) + "\nexport {};\n"

    @staticmethod
    def definition(function: Function) -> str:
        names = [camel(item.name) for item in parameters(function)]
        values = names + [f"{camel(function.items[0].name)}: this"] if function.is_method else names
        return f'{camel(function.name)}({", ".join(names)}) {{ return call("{key_of(function)}", {{ {", ".join(values)} }}); }}'

    def source(self) -> str:
        api = self.api
        parts = ['import { call } from "./call.js";', 'import { Handle, classes } from "./values.js";',
                 'export { init, raw, TilegenError } from "./native.js";']
        parts += [f"export const {name[3:]} = {value};" for name, value in api.headers.constants.items()]
        for handle in api.headers.handles:
            members = "".join(f"  {'static ' * (not each.is_method)}{self.definition(each)}\n"
                              for each in api.functions if each.owner == handle)
            parts.append(f"export class {pascal(handle)} extends Handle {{\n{members}}}\nclasses.{handle} = {pascal(handle)};")
        parts += [f"export function {self.definition(each)}" for each in api.functions if not each.owner]
        return "\n".join(parts) + "\n"
