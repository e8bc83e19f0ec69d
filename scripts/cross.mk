# The golden hashes on other processors and compilers. `make cross` runs them all, and
# `sh scripts/deps.sh cross` installs what that needs. Each builds the amalgamation.

CROSS := $(BUILD)/cross
GOLDEN_FLAGS := -std=c11 -Wall -Wextra -Werror -Iinclude -Itests
HOSTED_TARGETS := aarch64-gcc aarch64-clang i686-gcc s390x-gcc gcc-O0 gcc-O3 clang-O0 clang-O3
CROSS_TARGETS := $(addprefix cross-,$(HOSTED_TARGETS) wasm32 cortex-m windows msvc)
.PHONY: cross $(CROSS_TARGETS) bare
cross: $(CROSS_TARGETS) bare

compile_aarch64-gcc := aarch64-linux-gnu-gcc -O2 -static
compile_aarch64-clang := clang --target=aarch64-linux-gnu -O2 -static -fuse-ld=lld
compile_i686-gcc := i686-linux-gnu-gcc -O2 -static -msse2 -mfpmath=sse
compile_s390x-gcc := s390x-linux-gnu-gcc -O2 -static -fexcess-precision=fast
compile_gcc-O0 := gcc -O0
compile_gcc-O3 := gcc -O3 -march=native
compile_clang-O0 := clang -O0
compile_clang-O3 := clang -O3 -march=native
run_aarch64-gcc := qemu-aarch64
run_aarch64-clang := qemu-aarch64
run_i686-gcc := qemu-i386 -cpu max
run_s390x-gcc := qemu-s390x

$(addprefix $(CROSS)/,$(HOSTED_TARGETS)): $(CROSS)/%: $(AMALGAMATION) $(GOLDEN) tests/golden/main.c
	@mkdir -p $(@D)
	$(compile_$*) $(GOLDEN_FLAGS) $(filter %.c,$^) -pthread -o $@

$(addprefix cross-,$(HOSTED_TARGETS)): cross-%: $(CROSS)/%
	@printf '%s: ' $*; $(run_$*) $<

# The stack comes first in the memory, so that running over its 64 KiB traps.
WASM_CC := clang --target=wasm32 -O2 -msimd128 -mbulk-memory -mnontrapping-fptoint -ffreestanding -nostdlib \
	-DTG_FREESTANDING -Wl,--no-entry,--stack-first

$(CROSS)/golden.wasm: $(AMALGAMATION) $(GOLDEN) tests/golden/wasm_main.c examples/bare/memory.c
	@mkdir -p $(@D)
	$(WASM_CC) -Wl,-z,stack-size=65536 $(GOLDEN_FLAGS) $(filter %.c,$^) -o $@

cross-wasm32: $(CROSS)/golden.wasm
	@printf 'wasm32: '; node tests/golden/wasm_main.mjs $<

CORTEX_CC := arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -Os -ffreestanding -DTG_FREESTANDING \
	-ffunction-sections -fdata-sections $(GOLDEN_FLAGS)
CORTEX_RUN := timeout 600 qemu-system-arm -M mps2-an385 -display none -semihosting -kernel

$(CROSS)/cortex-m.o: $(AMALGAMATION)
	@mkdir -p $(@D)
	$(CORTEX_CC) -c $< -o $@

$(CROSS)/golden.elf: $(GOLDEN) tests/golden/board_main.c
$(CROSS)/hills.elf: examples/bare/hills.c
$(CROSS)/stream.elf: examples/bare/stream.c
$(CROSS)/%.elf: $(CROSS)/cortex-m.o $(addprefix examples/bare/,board.c board.ld memory.c)
	$(CORTEX_CC) -nostdlib -Wl,--gc-sections -T examples/bare/board.ld $(filter %.c %.o,$^) -lgcc -o $@

cross-cortex-m: $(CROSS)/golden.elf
	@printf 'cortex-m: '; $(CORTEX_RUN) $< 2>&1

bare: $(CROSS)/hills.elf $(CROSS)/stream.elf
	@set -e; for image in $^; do \
		echo "$$image: $$(arm-none-eabi-size $$image | awk 'NR == 2 { print $$1 }') bytes of code"; \
		$(CORTEX_RUN) $$image 2>&1; \
	done
	@arm-none-eabi-size $< | awk 'NR == 2 { exit $$1 >= 65536 }'

$(CROSS)/tilegen.dll: $(AMALGAMATION)
	@mkdir -p $(@D)
	x86_64-w64-mingw32-gcc -O2 $(GOLDEN_FLAGS) -DTG_BUILD_SHARED -shared -static-libgcc $< -o $@

$(CROSS)/golden.exe: $(CROSS)/tilegen.dll $(GOLDEN) tests/golden/main.c
	x86_64-w64-mingw32-gcc -O2 $(GOLDEN_FLAGS) $(filter %.c,$^) $< -o $@

cross-windows: $(CROSS)/golden.exe
	@printf 'windows: '; export WINEPREFIX=$(abspath $(CROSS))/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='; \
		wine $< 2> $(CROSS)/wine.log; code=$$?; wineserver -k; exit $$code

# There is no Windows SDK here, so this is the core alone, and it is not run.
cross-msvc: $(AMALGAMATION)
	@mkdir -p $(CROSS)
	@clang --target=x86_64-pc-windows-msvc -O2 -ffreestanding -DTG_FREESTANDING $(GOLDEN_FLAGS) -c $< -o $(CROSS)/msvc.obj
	@echo 'msvc: compiles'
