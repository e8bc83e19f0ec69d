"""The C# binding. It needs neither unsafe code nor reflection, so that it works when compiled ahead of time."""

from html import escape

from .api import Api, Function, Item, camel, pascal

NUMBERS = {"B": "byte", "i": "int", "I": "uint", "q": "long", "Q": "ulong", "f": "float", "d": "double", "N": "UIntPtr"}
KEYWORDS = {"base", "from", "in", "out"}


def summary(text: str) -> str:
    return f"/// <summary>{escape(text, False)}</summary>\n" if text else ""


def local(item: Item) -> str:
    return "@" * (item.name in KEYWORDS) + camel(item.name)


def indented(source: str) -> str:
    lines, depth = [], 0
    for line in source.splitlines():
        depth -= line.startswith("}")
        lines.append("    " * depth + line if line else "")
        depth += line.endswith("{") and not line.startswith("///")
    return "\n".join(lines) + "\n"


class Types:
    """The names of types, and the expressions that convert values."""

    def __init__(self, api: Api) -> None:
        self.api = api

    def raw_single(self, item: Item) -> str:
        if item.kind == "struct":
            return pascal(item.of) if self.api.is_plain(item.of) and item.of != "tg_error" else "Raw" + pascal(item.of)
        return NUMBERS[item.of] if item.kind == "number" else "IntPtr"

    def raw(self, item: Item) -> str:
        return self.raw_single(item) if item.form == "value" else "IntPtr"

    def single(self, item: Item) -> str:
        if item.kind == "callback":
            return pascal(item.of.replace("_desc", "").removesuffix("_fn")) + "Callback"
        if item.kind in ("handle", "struct"):
            return "Mesh" if item.role == "mesh" else pascal(item.of)
        return {"string": "string", "address": "IntPtr"}.get(item.kind) or NUMBERS[item.of].replace("UIntPtr", "ulong")

    def is_text(self, item: Item) -> bool:
        """An array of characters, and not of strings."""
        return item.text == "char" and item.form == "array" and item.kind != "string"

    def managed(self, item: Item) -> str:
        if self.is_text(item):
            return "string"
        nullable = item.form == "pointer" and item.optional and self.is_same(item)
        return self.single(item) + ("[]" if item.form == "array" or item.repeat else "?" * nullable)

    def is_same(self, item: Item) -> bool:
        return self.raw_single(item) == self.single(item)

    def one_to_c(self, item: Item, value: str, host: str = "call.Host") -> str:
        if self.is_same(item):
            return value
        return {
            "number": f"(UIntPtr){value}", "string": f"call.Text({value})", "handle": f"call.Use({value})",
            "struct": f"{pascal(item.of)}.ToRaw({value}, call)",
            "callback": f'{host}.Offer("{item.of}", {value}, Trampolines.{pascal(item.of)}Pointer)',
        }[item.kind]

    def one_from_c(self, item: Item, value: str, borrowed: bool = True) -> str:
        if self.is_same(item):
            return value
        return {
            "number": f"(ulong){value}", "string": f"Call.ReadText({value})",
            "handle": f"global::Tilegen.{pascal(item.of)}.Wrap({value}, call, {str(borrowed).lower()})",
            "struct": f"{pascal(item.of)}.FromRaw({value}, call)",
        }[item.kind]

    def array_from_c(self, item: Item, address: str, length: str, borrowed: bool = True) -> str:
        array = f"Call.ReadArray<{self.raw_single(item)}>({address}, {length})"
        return array if self.is_same(item) else f"Array.ConvertAll({array}, each => {self.one_from_c(item, 'each', borrowed)})"

    @staticmethod
    def length(factors: list[str], scope: str) -> str:
        def factor(text: str) -> str:
            path = text if text.isdigit() else scope + ".".join(map(pascal, text.removesuffix("|1").split(".")))
            if scope == "raw" and text.startswith(("grid.", "rect.")):  # The raw value is a pointer by now.
                path = path[3].lower() + path[4:]
            return f"Math.Max(1UL, {path})" if text.endswith("|1") else f"(ulong){path}"

        return f"Call.Product({', '.join(map(factor, factors))})"

    def fill(self, items: list[Item], source: dict[str, str], scope: str, host: str) -> list[str]:
        """Statements that set the raw values `scope` + Name from the managed ones in `source`. Arrays come last."""
        lines, counts = [], {item.name: item for item in items if item.role == "count"}
        for item in sorted((each for each in items if each.role == "given"), key=lambda each: each.form == "array"):
            target, value = scope + pascal(item.name), source[item.name]
            if item.repeat:
                lines += [f"{target}{i} = {self.one_to_c(item, f'Call.At({value}, {i}, {item.repeat})')};"
                          for i in range(item.repeat)]
            elif item.form == "value":
                lines.append(f"{target} = {self.one_to_c(item, value, host)};")
            elif item.form == "pointer":
                boxed = f"call.Pin(new[] {{ {self.one_to_c(item, value + '.Value' * (item.optional and self.is_same(item)))} }})"
                lines.append(f"{target} = {value} == null ? IntPtr.Zero : {boxed};" if item.optional else f"{target} = {boxed};")
            else:
                array = f"{camel(item.name)}Array"
                made = value if self.is_same(item) else f"Call.Map({value}, each => {self.one_to_c(item, 'each')})"
                lines.append(f"var {array} = {f'Call.Bytes({value})' if self.is_text(item) else made};")
                if count := counts.get(item.shape[0]):
                    lines.append(f"if ({array} != null && (ulong){scope}{pascal(count.name)} == 0) {scope}{pascal(count.name)} = "
                                 f"({self.raw(count)})Call.Quotient({array}.Length, {self.length(item.shape[1:], scope)});")
                lines.append(f'{target} = call.Pin({array}, {self.length(item.shape, scope)}, "{item.name}");')
        return lines


class Writer(Types):
    def raw_struct(self, name: str) -> str:
        kind = Item("", "struct", name)
        same = self.is_same(kind)
        lines = [summary(self.api.headers.docs[name]) + "[StructLayout(LayoutKind.Sequential)]",
                 f"public struct {self.raw_single(kind)} {{"]
        for item in self.api.structs[name]:
            names = ", ".join(f"{pascal(item.name)}{i}" for i in range(item.repeat)) or pascal(item.name)
            lines.append(f"{summary(item.doc)}public {self.raw(item)} {names};")
        if same and not any(item.repeat for item in self.api.structs[name]):
            fields = self.api.structs[name]
            lines.append(f"public {pascal(name)}({', '.join(f'{self.raw(item)} {local(item)}' for item in fields)}) {{")
            lines += [*(f"{pascal(item.name)} = {local(item)};" for item in fields), "}"]
        return "\n".join([*lines, "}"])

    def field_from_c(self, item: Item) -> str:
        value = "raw." + pascal(item.name)
        if item.form == "array":
            return self.array_from_c(item, value, self.length(item.shape, "raw."))
        if item.repeat:
            return f"new[] {{ {', '.join(f'{value}{i}' for i in range(item.repeat))} }}"
        return self.one_from_c(item, value)

    def record(self, name: str, read: bool) -> str:
        items, own = self.api.structs[name], pascal(name)
        fields = self.api.fields(name)
        lines = [f"{summary(self.api.headers.docs[name])}public sealed class {own} {{"]
        lines += [f"{summary(item.doc)}public {self.managed(item)} {pascal(item.name)};" for item in fields]
        lines += [f"internal static Raw{own} ToRaw({own} value, Call call) {{", f"var raw = new Raw{own}();"]
        lines += [f"raw.Size = (uint)Marshal.SizeOf<Raw{own}>();" for item in items if item.role == "size"]
        host = "call.Host" if name.endswith("_desc") and not self.api.is_nested(name) else "call.NewHost()"
        lines += [f"var host = {host};\nraw.User = host.User;" for item in items if item.role == "user"]
        lines += ["if (value == null) return raw;"]
        lines += self.fill(items, {item.name: "value." + pascal(item.name) for item in fields}, "raw.", "host")
        if name == "tg_context_desc":
            lines += ["if (raw.Threads > 1) raw.ParallelFor = Jobs.Pointer;", "raw.ParallelForUser = (IntPtr)raw.Threads;"]
        lines += ["return raw;", "}"]
        if read:
            lines += [f"internal static {own} FromRaw(Raw{own} raw, Call call) {{", f"return new {own} {{"]
            lines += [*(f"{pascal(item.name)} = {self.field_from_c(item)}," for item in fields), "};", "}"]
        return "\n".join([*lines, "}"])

    def raw_signature(self, function: Function, name: str) -> str:
        result = "int" if function.checked else self.raw(function.result) if function.result else "void"
        return f"{result} {name}({', '.join(f'{self.raw(item)} {local(item)}' for item in function.items)})"

    def delegate(self, callback: Function) -> str:
        back = callback.returned
        result = "void" if not back else "bool" if back[0].of == "i" else self.managed(back[0])
        taken = ", ".join(f"{self.managed(item)} {local(item)}" for item in callback.taken)
        return f"{summary(callback.doc)}public delegate {result} {self.single(Item('', 'callback', callback.symbol))}({taken});"

    def trampoline(self, callback: Function) -> str:
        name, lines, after = pascal(callback.symbol), [], []
        for item in callback.items:
            if item.role == "count":
                lines.append(f"var raw{pascal(item.name)} = {local(item)};")
            elif item.form == "pointer" and item.role == "given":
                lines.append(f"var raw{pascal(item.name)} = Marshal.PtrToStructure<{self.raw_single(item)}>({local(item)});")
        taken = callback.taken
        for item in taken:
            value = (self.array_from_c(item, local(item), self.length(item.shape, "raw")) if item.form == "array"
                     else self.one_from_c(item, "raw" + pascal(item.name) if item.form == "pointer" else local(item)))
            lines.append(f"var own{pascal(item.name)} = {value};")
            after += [f"Call.WriteArray(own{pascal(item.name)}, {local(item)});"] * (item.role == "out")
        call = (f'host.Find<{self.single(Item("", "callback", callback.symbol))}>("{callback.symbol}")'
                f"({', '.join('own' + pascal(item.name) for item in taken)})")
        if lent := next((item for item in callback.items if item.role == "lend"), None):
            call = f"host.Lend(own{pascal(taken[0].name)}, () => {call}, {local(lent)}, {local(callback.items[-1])})"
        if callback.result:
            call = f"return {call}{' ? 1 : 0' * (callback.result.of == 'i')}"
        failure = "TilegenException.Callback" if callback.checked else callback.result and {
            "i": "1", "d": "double.NaN"}.get(callback.result.of, "IntPtr.Zero")
        return "\n".join([
            f"[UnmanagedFunctionPointer(CallingConvention.Cdecl)]\ndelegate {self.raw_signature(callback, name + 'Type')};",
            f"static readonly {name}Type {name}Delegate = {name};",
            f"internal static readonly IntPtr {name}Pointer = Marshal.GetFunctionPointerForDelegate({name}Delegate);",
            f"[AOT.MonoPInvokeCallback(typeof({name}Type))]\nstatic {self.raw_signature(callback, name)} {{",
            "var host = Host.Of(user);\ntry {\nusing (var call = new Call()) {", *lines, call + ";", *after,
            *["return 0;"] * callback.checked, "}\n} catch (Exception exception) {\nhost.Fail(exception);",
            *[f"return {failure};"] * bool(failure), "}\n}",
        ])

    def prepare_out(self, item: Item, reused: bool) -> str:
        own, raw = "out" + pascal(item.name), "raw" + pascal(item.name)
        if item.role == "mesh":
            return f"var {own} = new MeshReceiver(originX, originY);\n{raw} = call.Pin({own}.Buffers);"
        length = self.length(item.shape or ["capacity" if item.role == "list" else "1"], "raw")
        made = f"{'into ?? ' * reused}new {self.raw_single(item)}[{length}]"
        if item.kind == "struct" and not self.is_same(item):
            made = f"new[] {{ {pascal(item.of)}.ToRaw(null, call) }}"
        return f'var {own} = {made};\n{raw} = call.Pin({own}, {length}, "into");'

    def take_out(self, item: Item) -> str:
        own = "out" + pascal(item.name)
        if item.role == "mesh":
            return own + ".Mesh"
        if item.form != "array":
            return self.one_from_c(item, own + "[0]", False)
        own = f"Call.Cut({own}, outCount[0])" if item.role == "list" else own
        if item.text == "char":
            return f"Encoding.UTF8.GetString({own})"
        return own if self.is_same(item) else f"Call.Map({own}, each => {self.one_from_c(item, 'each', False)})"

    def body(self, function: Function, reused: bool) -> list[str]:
        items = function.items
        source = {item.name: local(item) + " ?? Context.Default" * (item.of == "tg_context") for item in function.given}
        source |= {items[0].name: "this"} if function.is_method else {}
        lines = [f"var raw{pascal(item.name)} = default({self.raw(item)});" for item in items]
        lines += ["rawError = call.Error;" for item in items if item.role == "error"]
        lines += self.fill(items, source, "raw", "call.Host")
        lines += [self.prepare_out(item, reused) for item in items if item.role in ("out", "total", "mesh")]
        call = f"Native.{function.symbol}({', '.join('raw' + pascal(item.name) for item in items)})"
        if any(item.role == "capacity" for item in items):
            lines.append(f"call.Check({call});\nrawCapacity = outCount[0];")
        lines += [self.prepare_out(item, False) for item in items if item.role == "list"]
        lines += [f"call.Check({call});\noutBuffers.MakeRoom(call);" for item in items if item.role == "mesh"]
        if function.result:
            return [*lines, f"return {self.one_from_c(function.result, call)};"]
        lines.append(f"var status = {call};")
        owned = [item for item in function.outs if item.kind == "handle"]
        lines += [f"var made = {self.take_out(item)};" for item in owned]
        results = ["made" if item in owned else self.take_out(item) for item in function.outs]
        lines += ["call.Check(status);", *(f"{local(item)} = {each};" for item, each in list(zip(function.outs, results))[1:])]
        return lines + [f"return {each};" for each in results[:1]]

    def function(self, function: Function) -> str:
        outs = function.outs
        late = [item for item in function.given if item.is_desc or item.optional or item.of == "tg_context"]
        taken = [f"{self.managed(item)} {local(item)}" for item in function.given if item not in late]
        taken += [f"out {self.managed(item)} {local(item)}" for item in outs[1:]]
        taken += [f"{self.managed(item)} {local(item)} = null" for item in sorted(late, key=lambda each: each.of == "tg_context")]
        reused = len(outs) == 1 and bool(outs[0].shape) and outs[0].kind == "number"
        taken += [f"{self.managed(outs[0])} into = null"] if reused else []
        taken += ["double originX = 0, double originY = 0" for item in outs if item.role == "mesh"]
        head = (f"public {'static ' * (not function.is_method)}{self.managed(outs[0]) if outs else 'void'} "
                f"{pascal(function.name)}({', '.join(taken)}) {{")
        return "\n".join([summary(function.doc) + head, "using (var call = new Call()) {", *self.body(function, reused), "}\n}"])

    def handle(self, handle: str) -> str:
        name = pascal(handle)
        return "\n".join([
            f"{summary(self.api.headers.docs[handle])}public sealed partial class {name} : Handle {{",
            f"{name}(IntPtr pointer, Call call) : base(pointer, call) {{ }}",
            f"internal static {name} Wrap(IntPtr pointer, Call call, bool borrowed) {{",
            f"if (borrowed) Native.{handle}_retain(pointer);",
            f"return pointer == IntPtr.Zero ? null : new {name}(pointer, call);\n}}",
            f"protected override bool ReleaseHandle() {{\nNative.{handle}_release(handle);\nreturn true;\n}}",
            *(self.function(each) for each in self.api.functions if each.owner == handle), "}",
        ])

    def source(self) -> str:
        api = self.api
        offered = {item.of for items in [*api.structs.values(), *(each.items for each in api.functions)] for item in items
                   if item.role == "given"}
        callbacks = [each for each in api.callbacks.values() if each.symbol in offered and "allocator" not in each.symbol
                     and each.items[0].role == "user"]
        parts = ["using System;\nusing System.Runtime.InteropServices;\nusing System.Text;\n\nnamespace Tilegen {"]
        parts += [self.raw_struct(name) for name in api.structs]
        parts += [self.record(name, name.endswith(("_info", "_metrics", "_samples", "_mesh", "_material")))
                  for name in api.records if not api.is_plain(name)]
        parts += [*map(self.delegate, callbacks), *map(self.handle, api.headers.handles), "public static class Tg {"]
        parts += [f"public const {'int' if name.startswith(('TG_E_', 'TG_OK')) else 'uint' if value < 2**32 else 'long'} "
                  f"{pascal(name[3:].lower())} = {value};" for name, value in api.headers.constants.items()]
        parts += [*(self.function(each) for each in api.functions if not each.owner), "}\npublic static partial class Native {"]
        parts += [f"[DllImport(Library, CallingConvention = CallingConvention.Cdecl)]\n"
                  f"public static extern {self.raw_signature(each, each.symbol)};" for each in api.raw]
        parts += ["}\nstatic class Trampolines {", *map(self.trampoline, callbacks), "}\n}"]
        return indented("\n".join(parts))
