"""What abidiff cannot see: constants, the names that the bindings use, and which structs may grow."""

import unittest
from pathlib import Path

from generator.api import Api, key_of
from generator.headers import read_headers

OLD = read_headers(Path(__file__).parent / "1.0/tilegen")
NEW = read_headers()


def shape(each):
    return each.name, each.type, each.stars, each.const, each.repeat, [shape(one) for one in each.parameters or []]


class Headers(unittest.TestCase):
    def test_constants_keep_their_values(self):
        self.assertGreater(len(OLD.constants), 100)
        for name, value in OLD.constants.items():
            if not name.startswith("TG_VERSION"):
                self.assertEqual(NEW.constants.get(name), value, name)

    def test_functions_keep_their_declarations(self):
        now = [shape(each) for each in [*NEW.functions, *NEW.callbacks.values()]]
        for each in [*OLD.functions, *OLD.callbacks.values()]:
            self.assertIn(shape(each), now)

    def test_the_bindings_keep_each_function_where_it_was(self):
        now = {(key_of(each), each.owner, each.is_method) for each in Api(NEW).functions}
        for each in Api(OLD).functions:
            self.assertIn((key_of(each), each.owner, each.is_method), now)

    def test_only_structs_with_a_size_grow_and_only_at_the_end(self):
        for name, fields in OLD.structs.items():
            now = NEW.structs[name][:len(fields)] if fields[0].name == "size" else NEW.structs[name]
            self.assertEqual(list(map(shape, now)), list(map(shape, fields)), name)
