# The log-log tree's tests and measurements. docs/loglog.md says what each shows.
LOGLOG_FLAGS := -DSSS_INDEX_BITS=32 -DSSS_LOGLOG=1
SMALL_SHAPE := -include tests/loglog/small_shape.h

variant.loglog := -O1 $(SANITISE) $(ASSERTING) $(LOGLOG_FLAGS)
variant.loglog-small := $(variant.loglog) $(SMALL_SHAPE)
variant.joined-loglog := -O2 $(LOGLOG_FLAGS) -DSSS_HAVE_CLZ=0
