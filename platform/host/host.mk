HOST_SOURCES := $(wildcard platform/host/*.c platform/host/recording/*.c)
HOST_FILES := $(HOST_SOURCES) $(wildcard platform/host/*.h platform/host/recording/*.h) platform/host/host.mk
HOST_FLAGS := $(WARNINGS) -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib/include

$(BUILD)/sss: $(HOST_FILES) $(LIB_FILES) | need-host
	@mkdir -p $(@D)
	$(CC) $(HOST_FLAGS) -DSSS_INDEX_BITS=32 $(CFLAGS) $(LDFLAGS) $(HOST_SOURCES) $(LIB_SOURCES) -lm -o $@
