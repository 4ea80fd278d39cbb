LIB_SOURCES := $(wildcard lib/src/*.c)
LIB_FILES := $(LIB_SOURCES) $(wildcard lib/src/*.h lib/include/*.h lib/include/sss/*.h) lib/lib.mk

ARM_FLAGS := -mthumb -ffreestanding -ffunction-sections -fdata-sections -g $(WARNINGS) -Werror -Ilib/include

# build/arm/CPU_OPT_BITS/libsss.a. The firmware, the benchmarks and the analyser all use these objects.
$(BUILD)/arm/%/libsss.a: $(LIB_FILES)
	@rm -rf $(@D) && mkdir -p $(@D)
	@for source in $(LIB_SOURCES); do \
	    arm-none-eabi-gcc -mcpu=$(call part,1) -$(call part,2) -DSSS_INDEX_BITS=$(call part,3) \
	        $(ARM_FLAGS) -c $$source -o $(@D)/$$(basename $$source .c).o || exit; \
	done
	@arm-none-eabi-ar rcs $@ $(@D)/*.o
