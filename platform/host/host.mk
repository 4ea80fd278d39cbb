HOST_SOURCES := $(call files,platform/host,*.c)
HOST_FLAGS := $(WARNINGS) -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 -Ilib/include

compile.tool = $(CC) $(HOST_FLAGS) -DSSS_INDEX_BITS=32 $(CFLAGS)
$(BUILD)/sss: $(call objects,tool,$(HOST_SOURCES) $(LIB_SOURCES)) $$(tracked)
	$(call step,LINK,$(CC) $(CFLAGS) $(LDFLAGS) $(inputs) -lm -o $@)
