# Ways to get the library into another project.

.PHONY: amalgamation dist

AMALGAMATION := $(BUILD)/amalgamation/tilegen.c
amalgamation: $(AMALGAMATION)

$(AMALGAMATION): scripts/amalgamate.py $(wildcard lib/*/*.[ch] include/tilegen/*.h)
	$(PYTHON) $< $(@D)

TARBALL := $(BUILD)/tilegen-$(VERSION).tar.gz
DISTRIBUTED := $(filter-out build $(BUILD),$(wildcard *)) .ci .clang-format .clang-tidy .gitattributes .gitignore

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(TARBALL) --sort=name --owner=0 --group=0 --numeric-owner --exclude=__pycache__ \
		--transform 's,^,tilegen-$(VERSION)/,' $(DISTRIBUTED)
