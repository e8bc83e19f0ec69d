# The packages for other languages, in $(BUILD)/bindings, and their tests and linters.

BINDINGS := $(BUILD)/bindings
NODE_TOOLS := build/node_modules/.bin
.PHONY: bindings python csharp js test-bindings test-python test-csharp test-js lint-python lint-js
bindings: python csharp js
test-bindings: test-python test-csharp test-js

$(BINDINGS)/layout.c: $(wildcard include/tilegen/*.h) $(shell find bindings -type f ! -name '*.pyc')
	@mkdir -p $(@D)
	PYTHONPATH=bindings $(PYTHON) -B -m generator $(@D)

# What the C compiler says of each struct, for the tests.
$(BINDINGS)/layout.txt: $(BINDINGS)/layout.c
	$(CC) -Iinclude $< -o $(BINDINGS)/layout
	$(BINDINGS)/layout > $@

python: $(BINDINGS)/layout.c $(AMALGAMATION)
	@cp -p $(BUILD)/amalgamation/tilegen.[ch] $(BINDINGS)/python

$(BINDINGS)/installed: $(BINDINGS)/layout.c $(AMALGAMATION) | python
	rm -rf $@
	$(PYTHON) -m pip install --quiet --root-user-action=ignore --no-index --no-deps --no-build-isolation --target $@ $(BINDINGS)/python

test-python: $(BINDINGS)/installed $(BINDINGS)/layout.txt
	@BINDINGS=$(BINDINGS) PYTHONPATH=$(abspath $<):examples/dask $(PYTHON) -B -m unittest discover -s tests/bindings

# Dask and parts of NumPy have no types.
lint-python: python
	@$(PYTHON) -m flake8 --max-line-length 130 bindings scripts examples tests $(BINDINGS)/python/tilegen/_api.py
	@MYPYPATH=$(BINDINGS)/python $(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy --no-error-summary \
		--allow-untyped-calls $(BINDINGS)/python/tilegen bindings/generator scripts/*.py examples/dask

# The compiler's warnings are C#'s linter.
MCS := mcs -warn:4 -warnaserror -optimize+

csharp: $(BINDINGS)/Tilegen.dll $(BUILD)/libtilegen.so

$(BINDINGS)/Tilegen.dll: $(BINDINGS)/layout.c
	$(MCS) -target:library -out:$@ $(BINDINGS)/csharp/*.cs

$(BINDINGS)/test.exe: tests/bindings/Test.cs $(BINDINGS)/Tilegen.dll
	$(MCS) -r:$(BINDINGS)/Tilegen.dll -out:$@ $<

test-csharp: $(BINDINGS)/test.exe $(BINDINGS)/layout.txt $(BUILD)/libtilegen.so
	@LD_LIBRARY_PATH=$(BUILD) mono $< $(BINDINGS)/layout.txt

js: $(BINDINGS)/js/tilegen.wasm $(BINDINGS)/js/native.d.ts

# layout.c fails to compile if the package has a field in the wrong place.
$(BINDINGS)/js/tilegen.wasm: $(AMALGAMATION) $(BINDINGS)/layout.c bindings/js/wasm.c examples/bare/memory.c
	$(WASM_CC) -std=c11 -Wall -Wextra -Werror -Iinclude -fvisibility=hidden $^ -o $@ \
		-Wl,-z,stack-size=262144,--export-dynamic,--export-table,--growable-table,--max-memory=2147483648,--strip-all

TSC := $(NODE_TOOLS)/tsc --strict --target es2022 --module nodenext --lib es2022,dom --typeRoots none

# This checks the types of the sources, too.
$(BINDINGS)/js/native.d.ts: $(BINDINGS)/layout.c
	rm -f $(@D)/native.d.ts $(@D)/values.d.ts $(@D)/call*.d.ts $(@D)/description.d.ts
	$(TSC) --allowJs --checkJs --declaration --emitDeclarationOnly $(@D)/call.js

# The package is packed and installed, as a user would get it.
test-js: js
	@rm -rf $(BINDINGS)/user && mkdir -p $(BINDINGS)/user && cp tests/bindings/*.m[jt]s $(BINDINGS)/user
	@cd $(BINDINGS)/user && npm install --silent --offline --no-audit --prefix . ./$$(npm pack --silent ../js)
	@$(TSC) --noEmit $(BINDINGS)/user/types.mts
	@node --test $(BINDINGS)/user/test.mjs

lint-js: js
	@NODE_PATH=build/node_modules $(NODE_TOOLS)/eslint --config scripts/eslint.config.cjs --max-warnings 0 --no-error-on-unmatched-pattern bindings tests tools
