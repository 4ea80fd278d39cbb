LIB_SOURCES := $(wildcard lib/src/*.c)
LIB_FILES := $(LIB_SOURCES) $(wildcard lib/src/*/*.h lib/include/*.h lib/include/sss/*.h) lib/lib.mk

WITH_LOGLOG = $(filter-out 0,$(LOGLOG))

ARM_FLAGS := -mthumb -ffreestanding -ffunction-sections -fdata-sections -g $(WARNINGS) -Werror -Ilib/include

# build/arm/CPU_OPT_BITS/libsss.a. The firmware, the benchmarks and the analyser all use these objects.
# OPT may go on with build limits: O2-sigma4-capacity4096 is -O2 with those two SSS_LIMIT options.
# O2-loglog is -O2 with SSS_LOGLOG.
arm_options = $(patsubst capacity%,-DSSS_LIMIT_CAPACITY=%,$(patsubst sigma%,-DSSS_LIMIT_SIGMA=%, \
    $(patsubst loglog,-DSSS_LOGLOG=1,$(patsubst O%,-O%,$(subst -, ,$(1))))))
$(BUILD)/arm/%/libsss.a: $(LIB_FILES) | need-arm
	@rm -rf $(@D) && mkdir -p $(@D)
	@for source in $(LIB_SOURCES); do \
	    arm-none-eabi-gcc -mcpu=$(call part,1) $(call arm_options,$(call part,2)) -DSSS_INDEX_BITS=$(call part,3) \
	        $(ARM_FLAGS) -c $$source -o $(@D)/$$(basename $$source .c).o || exit; \
	done
	@arm-none-eabi-ar rcs $@ $(@D)/*.o

# The host library. The stamp holds the options, so that changing one rebuilds it.
LIB_BITS = $(or $(INDEX_BITS),16)
LIB_COMPILE = $(CC) $(WARNINGS) -ffreestanding -fPIC -ffunction-sections -fdata-sections \
    -DSSS_INDEX_BITS=$(LIB_BITS) -Ilib/include $(CPPFLAGS) $(CFLAGS)

.PHONY: always
$(BUILD)/host/options: export OPTIONS = $(LIB_COMPILE)
$(BUILD)/host/options: always
	@mkdir -p $(@D) && echo "$$OPTIONS" | cmp -s - $@ || echo "$$OPTIONS" > $@

$(BUILD)/host/%.o: lib/src/%.c $(LIB_FILES) $(BUILD)/host/options | need-host
	@$(LIB_COMPILE) -c $< -o $@

$(BUILD)/libsss.a: $(LIB_SOURCES:lib/src/%.c=$(BUILD)/host/%.o)
	@rm -f $@ && $(AR) rcs $@ $^

# Each private header is pasted in where it is first included.
define AMALGAMATE
function paste(path,    line, name) {
    if (seen[path]++) return
    while ((getline line < path) > 0) {
        if (line !~ /^#include "/) {
            sub(/^#include <sss.h>/, "#include \"sss.h\"", line)
            print line
        } else {
            name = path
            sub(/[^\/]*$$/, substr(line, 11, length(line) - 11), name)
            while (sub(/[^\/]*\/\.\.\//, "", name)) continue
            paste(name)
        }
    }
    close(path)
}
BEGIN {
    print "/* sss " version ", made from lib/ by `make amalgamation`. SPDX-License-Identifier: MIT */"
    for (i = 1; i < ARGC; i++) paste(ARGV[i])
}
endef

$(BUILD)/sss.c $(BUILD)/sss.h: export PROGRAM = $(AMALGAMATE)
$(BUILD)/sss.h: $(LIB_FILES)
	@mkdir -p $(@D) && awk -v version=$(VERSION) "$$PROGRAM" lib/include/sss.h > $@
$(BUILD)/sss.c: $(LIB_FILES)
	@mkdir -p $(@D) && awk -v version=$(VERSION) "$$PROGRAM" $(sort $(LIB_SOURCES)) > $@

.PHONY: amalgamation
amalgamation: $(BUILD)/sss.c $(BUILD)/sss.h ## the library as two files, build/sss.c and build/sss.h
