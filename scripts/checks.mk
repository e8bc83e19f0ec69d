# The checks that .ci/run makes after the tests. `make check` runs them all.

CHECKS := check-format check-strict check-headers check-freestanding check-exports check-packages \
	check-abi check-docs check-stack cross-aarch64-gcc cross-wasm32 test-bindings test-engines test-playground \
	lint-python lint-js check-meson check-threads check-corpus check-sanitize check-tidy
.PHONY: check format $(CHECKS)
check: $(CHECKS)

LIB_SOURCES := $(CORE_SOURCES) $(HOSTED_SOURCES)
HOST_SOURCES := $(TOOL_SOURCES) $(EXAMPLE_SOURCES) $(BENCH_SOURCES)
FORMATTED := $(shell find include lib tools examples bench tests bindings -name '*.[ch]' ! -path 'tests/abi/*/*')
CHECKED := $(BUILD)/checked

format:
	clang-format -i $(FORMATTED)

check-format:
	@clang-format --dry-run --Werror $(FORMATTED)

STRICT := -O2 -Werror -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wdouble-promotion \
	-Wshadow -Wvla -Wundef -Wcast-qual -Wformat=2 -Wno-format-nonliteral -Wstrict-prototypes \
	-Wmissing-prototypes -Wimplicit-fallthrough

# The library is compiled as one file, which also shows that its file-scope names are unique.
$(CHECKED)/whole.c: $(LIB_SOURCES) Makefile
	@mkdir -p $(@D)
	@printf '#include "%s"\n' $(LIB_SOURCES:lib/%=%) > $@

check-strict: $(CHECKED)/whole.c $(OPTIONAL)
	@set -e; for compiler in gcc clang; do \
		$$compiler $(LIB_FLAGS) $(STRICT) -fsyntax-only $<; \
		$$compiler $(HOST_FLAGS) $(STRICT) -fsyntax-only $(optional_flags) $(HOST_SOURCES); \
		$$compiler $(HOST_FLAGS) $(STRICT) -fsyntax-only $(sdl_flags) examples/sdl/*.c; \
		$$compiler $(HOST_FLAGS) $(STRICT) -fsyntax-only tools/import/*.c; \
	done

# Hidden padding could hold garbage where a later release puts a field.
check-headers:
	@set -e; for header in include/tilegen/*.h; do \
		gcc -std=c99 -pedantic -Wall -Wextra -Wpadded -Werror -fsyntax-only -x c $$header; \
		g++ -std=c++11 -pedantic -Wall -Wextra -Werror -fsyntax-only -x c++ $$header; \
	done

# With the compiler's own headers alone, but for the allocation helpers that its x86 ones drag in.
check-freestanding:
	@$(MAKE) -s BUILD=$(BUILD)/freestanding CFLAGS='-O2 -Werror -fno-stack-protector' \
		CPPFLAGS="-DTG_FREESTANDING -D_MM_MALLOC_H_INCLUDED -nostdinc -isystem $$($(CC) -print-file-name=include)" \
		$(BUILD)/freestanding/core.o
	@! nm -u $(BUILD)/freestanding/core.o | grep -vwE 'mem(cpy|move|set|cmp)|_GLOBAL_OFFSET_TABLE_'
	@! size -A $(BUILD)/freestanding/core.o | grep -E '^\.t?(data|bss)(\.rel(\.local)?)? +[1-9]'

$(BUILD)/core.o: $(call objects,$(CORE_SOURCES))
	$(LD) -r $^ -o $@

check-exports: $(BUILD)/$(SONAME)
	@mkdir -p $(CHECKED)
	@cat include/tilegen/*.h | tr '\n' ' ' | grep -oE 'TG_API [a-z][^(;/]*\(' | grep -oE 'tg_[a-z0-9_]+\($$' | \
		tr -d '(' | sort > $(CHECKED)/declared
	@nm -D --defined-only --without-symbol-versions $< | awk '$$2 != "A" { print $$3 }' | sort | \
		diff $(CHECKED)/declared -

check-packages: dist $(BUILD)/examples/hello
	@sh tests/packages/run.sh $(TARBALL) "$$($(BUILD)/examples/hello)"

# Meson builds with the other compiler, and the two command lines must make the same bits.
check-meson: $(BUILD)/tilegen
	@test -d $(BUILD)/meson || CC=clang meson setup -Dwerror=true $(BUILD)/meson > /dev/null
	@ninja --quiet -C $(BUILD)/meson
	@test "$$($(BUILD)/meson/tilegen --version)" = "tilegen $$(meson introspect --projectinfo $(BUILD)/meson | \
		grep -oE '[0-9]+\.[0-9]+\.[0-9]+' | head -n 1)"
	@$(BUILD)/meson/tilegen noise --bands 6 -o $(BUILD)/meson/noise.f32
	@$(BUILD)/tilegen noise --bands 6 -o $(BUILD)/noise.f32
	@cmp $(BUILD)/noise.f32 $(BUILD)/meson/noise.f32

check-sanitize:
	@$(MAKE) -s BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' test

TIDIED := $(filter %.c,$(FORMATTED))
check-tidy: $(TIDIED:%=$(CHECKED)/%.tidy)

$(CHECKED)/examples/bare/%: TIDY_FLAGS = --target=thumbv7m-none-eabi -ffreestanding
$(CHECKED)/examples/sdl/%: TIDY_FLAGS = $(sdl_flags)
$(CHECKED)/bindings/% $(CHECKED)/tests/golden/wasm_main.c.tidy: TIDY_FLAGS = --target=wasm32 -ffreestanding

$(CHECKED)/%.tidy: % .clang-tidy $(OPTIONAL) $(filter %.h,$(FORMATTED))
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(HOST_FLAGS) $(optional_flags) $(TIDY_FLAGS) -Ilib -Itests -DBUILD_FOLDER='""' > $@.log 2>&1 || \
		{ cat $@.log; exit 1; }
	@touch $@
