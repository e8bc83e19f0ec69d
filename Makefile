# make             the static and shared libraries and the command line, in build/
# make demo        renders regions of three endless worlds to build/demo.png, world.png and highlands.png
# make deps test   installs what the tests need, and runs them
# make bench       measures speed beside the peers (BENCH_FLAGS=--tsv for a table to keep)
# make install     under PREFIX, and DESTDIR if given
# docs/development.md has the other targets.

BUILD ?= build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
CFLAGS ?= -O2 -g
# The system's own, which sees the packages that apt installs.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

version_part = $(shell sed -n 's/^.define TG_VERSION_$(1) //p' include/tilegen/base.h)
VERSION := $(call version_part,MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)
SONAME := libtilegen.so.1

WARNINGS := -Wall -Wextra
COMMON_FLAGS := -std=c11 -ffp-contract=off -Iinclude $(WARNINGS)
LIB_FLAGS := $(COMMON_FLAGS) -Ilib -fPIC -fvisibility=hidden -fno-semantic-interposition \
	-ffunction-sections -fdata-sections
HOST_FLAGS := $(COMMON_FLAGS) -D_POSIX_C_SOURCE=200809L -Itools
HOST_LIBS := -pthread -lm

# The command line reads other people's formats through whichever of these libraries is installed.
# The file is written again on every run, but changes only when they do.
OPTIONAL := $(BUILD)/optional
optional_flags = $$(sed -n 1p $(OPTIONAL))
optional_libs = $$(sed -n 2p $(OPTIONAL))

HOSTED_SOURCES := $(wildcard lib/hosted/*.c)
CORE_SOURCES := $(filter-out $(HOSTED_SOURCES),$(wildcard lib/*/*.c))
TOOL_SOURCES := $(wildcard tools/*.c tools/*/*.c)
EXAMPLE_SOURCES := $(wildcard examples/*.c)
BENCH_SOURCES := $(wildcard bench/*.c)
TEST_SOURCES := $(wildcard tests/*/test_*.c)
GOLDEN := $(addprefix tests/golden/,golden.h golden.c tiles.c languages.c levels.c steered.c)
SUPPORT_SOURCES := $(wildcard tests/support/*.c)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIB_OBJECTS := $(call objects,$(CORE_SOURCES) $(HOSTED_SOURCES))
STATIC := $(BUILD)/libtilegen.a
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(EXAMPLE_SOURCES))
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))

.PHONY: all demo examples deps test bench install uninstall clean FORCE
.SECONDARY:
.DELETE_ON_ERROR:

all: $(STATIC) $(BUILD)/libtilegen.so $(BUILD)/tilegen

# With `deps` among the goals, nothing is compiled until the packages are there.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

$(BUILD)/obj/lib/%.o: lib/%.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) $(LIB_FLAGS) $(if $(filter lib/hosted/%,$<),-pthread,-ffreestanding) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) $(HOST_FLAGS) $(CPPFLAGS) $(CFLAGS) $(EXTRA_FLAGS) -MMD -MP -c $< -o $@

$(OPTIONAL): FORCE | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@sh scripts/optional.sh "$(CC) $(CPPFLAGS)" > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

IMPORT_OBJECTS := $(call objects,$(wildcard tools/import/*.c))
$(IMPORT_OBJECTS): $(OPTIONAL)
$(IMPORT_OBJECTS): EXTRA_FLAGS = $(optional_flags)
# What the tests and the benchmark use of the command line, to read tile sets as it does.
IMPORTERS := $(IMPORT_OBJECTS) $(call objects,tools/file.c tools/path.c tools/failure.c tools/image.c)

$(STATIC): $(LIB_OBJECTS)
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/$(SONAME): $(LIB_OBJECTS) lib/tilegen.map
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=lib/tilegen.map \
		-Wl,-Bsymbolic-functions $(LIB_OBJECTS) -pthread -o $@

$(BUILD)/libtilegen.so: $(BUILD)/$(SONAME)
	ln -sf $(SONAME) $@

$(BUILD)/tilegen: $(call objects,$(TOOL_SOURCES)) $(STATIC)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(optional_libs) $(HOST_LIBS) -o $@

$(BUILD)/examples/%: $(BUILD)/obj/examples/%.o $(STATIC)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(STATIC) $(HOST_LIBS) -o $@

examples: $(EXAMPLES)

demo: all
	$(BUILD)/tilegen scene examples/valleys.scene --at 1000000,-1000000 -o $(BUILD)/demo.png
	@echo "wrote $(BUILD)/demo.png, a region of an endless scene"
	$(BUILD)/tilegen world examples/highlands.tileset --guide examples/continents.program \
		--zones sea,-0.05,field,0.17,hill -o $(BUILD)/world.png
	@echo "wrote $(BUILD)/world.png, a region of a solved world that follows a guide"
	$(BUILD)/tilegen scene examples/highlands.scene --size 24x16 -o $(BUILD)/highlands.png
	@echo "wrote $(BUILD)/highlands.png, such a world lying over hills"

deps:
	@sh scripts/deps.sh test

$(BUILD)/obj/tests/%.o: EXTRA_FLAGS = -Itests -Ilib -DBUILD_FOLDER='"$(BUILD)"'

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(call objects,$(SUPPORT_SOURCES)) $(IMPORTERS) $(STATIC)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka $(optional_libs) $(HOST_LIBS) -o $@

$(BUILD)/golden: $(call objects,$(filter %.c,$(GOLDEN)) tests/golden/main.c) $(STATIC)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -pthread -o $@

test: $(addsuffix .run,$(TESTS) $(BUILD)/golden)

%.run: % $(BUILD)/tilegen $(EXAMPLES)
	@$<

$(BUILD)/obj/bench/peer_%.o: EXTRA_FLAGS = -O3 -march=native -ffp-contract=fast

$(BUILD)/benchmark: $(call objects,$(BENCH_SOURCES) tests/support/walker.c) $(IMPORTERS) $(STATIC)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -ldl $(optional_libs) $(HOST_LIBS) -o $@

bench: $(BUILD)/benchmark
	@$< $(BENCH_FLAGS)

FILL_IN = sed -e 's|@prefix@|$(PREFIX)|' -e 's|@libdir@|$(LIBDIR)|' -e 's|@includedir@|$(INCLUDEDIR)|' \
	-e 's|@version@|$(VERSION)|'

install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)/tilegen"
	install -m 644 include/tilegen/*.h "$(DESTDIR)$(INCLUDEDIR)/tilegen"
	install -m 644 $(STATIC) "$(DESTDIR)$(LIBDIR)"
	install -m 755 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libtilegen.so"
	install -m 755 $(BUILD)/tilegen "$(DESTDIR)$(BINDIR)"
	$(FILL_IN) pkgconfig/tilegen.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/tilegen.pc"
	install -d "$(DESTDIR)$(LIBDIR)/cmake/tilegen"
	for file in tilegen-config.cmake tilegen-config-version.cmake; do \
		$(FILL_IN) pkgconfig/$$file.in > "$(DESTDIR)$(LIBDIR)/cmake/tilegen/$$file"; \
	done

uninstall:
	rm -rf "$(DESTDIR)$(INCLUDEDIR)/tilegen" "$(DESTDIR)$(LIBDIR)/cmake/tilegen"
	rm -f "$(DESTDIR)$(BINDIR)/tilegen" "$(DESTDIR)$(LIBDIR)/pkgconfig/tilegen.pc" \
		$(foreach file,libtilegen.a libtilegen.so $(SONAME),"$(DESTDIR)$(LIBDIR)/$(file)")

clean:
	rm -rf $(BUILD)

include scripts/package.mk scripts/cross.mk scripts/bindings.mk scripts/engines.mk scripts/playground.mk scripts/hardening.mk \
	scripts/release.mk scripts/checks.mk
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
