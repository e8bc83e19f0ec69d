"""Tells abidiff to pass over the structs that have gained fields. test_headers.py checks that this is all they did.

A rule for all structs would not do, since abidiff then passes over their other changes too.
"""

from test_headers import NEW, OLD

print("# The structs that have grown.")
for name, fields in OLD.structs.items():
    if len(NEW.structs[name]) > len(fields):
        print(f"[suppress_type]\n  type_kind = struct\n  name = {name}\n  has_data_member_inserted_at = end")
