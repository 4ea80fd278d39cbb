LIB_SOURCES := $(sort $(wildcard lib/src/*.c))
LIB_HEADERS := $(call files,lib/include,*.h)
LIB_FILES := $(LIB_SOURCES) $(LIB_HEADERS) $(call files,lib/src,*.h)

WITH_LOGLOG = $(filter-out 0,$(LOGLOG))

ARM_FLAGS := -mthumb -ffreestanding -ffunction-sections -fdata-sections -g $(WARNINGS) -Werror -Ilib/include

# build/arm/CPU_OPT_BITS/libsss.a. The firmware, the benchmarks and the analyser all use these objects.
# OPT may go on with build limits: O2-sigma4-capacity4096 is -O2 with those two SSS_LIMIT options.
# O2-loglog is -O2 with SSS_LOGLOG.
arm_options = $(patsubst capacity%,-DSSS_LIMIT_CAPACITY=%,$(patsubst sigma%,-DSSS_LIMIT_SIGMA=%, \
    $(patsubst loglog,-DSSS_LOGLOG=1,$(patsubst O%,-O%,$(subst -, ,$(1))))))
arm_compile = arm-none-eabi-gcc -mcpu=$(word 1,$(1)) $(abi.$(word 1,$(1))) $(call arm_options,$(word 2,$(1))) \
    -DSSS_INDEX_BITS=$(word 3,$(1)) $(ARM_FLAGS)
arm_objects = $(LIB_SOURCES:lib/src/%.c=$(@D)/%.o)
$(BUILD)/arm/%.o: lib/src/$$(*F).c $$(tracked) | need-arm
	$(call step,CC,$(call arm_compile,$(subst _, ,$(*D))) $(LIST_HEADERS) -c $< -o $@)
$(BUILD)/arm/%/libsss.a: $$(arm_objects) $$(tracked)
	$(call archive,arm-none-eabi-ar)

LIB_BITS = $(or $(INDEX_BITS),$(if $(WITH_LOGLOG),32,16))
LIB_LOGLOG = $(if $(WITH_LOGLOG),1,0)
# What sed fills in for the templates in lib/package.
FILL = -e 's/@VERSION@/$(VERSION)/' -e 's/@INDEX_BITS@/$(LIB_BITS)/' -e 's/@LOGLOG@/$(LIB_LOGLOG)/'
compile.library = $(CC) $(WARNINGS) -ffreestanding -fPIC -ffunction-sections -fdata-sections \
    -DSSS_INDEX_BITS=$(LIB_BITS) $(WITH_LOGLOG:%=-DSSS_LOGLOG=1) -Ilib/include $(CPPFLAGS) $(CFLAGS)
$(BUILD)/libsss.a: $(call objects,library,$(LIB_SOURCES)) $$(tracked)
	$(call archive)

amalgamate = $(call step,JOIN,awk -v version=$(VERSION) -f $< $(1) > $@)
$(BUILD)/sss.h: lib/package/amalgamate.awk $(LIB_HEADERS) $$(tracked)
	$(call amalgamate,lib/include/sss.h)
$(BUILD)/sss.c: lib/package/amalgamate.awk $(LIB_FILES) $$(tracked)
	$(call amalgamate,$(LIB_SOURCES))

.PHONY: amalgamation
amalgamation: $(BUILD)/sss.c $(BUILD)/sss.h ## the library as two files, build/sss.c and build/sss.h
