# The embeddable library, static and shared, and its checks.

# Raised only when a program built against the previous release would no longer work.
ABI_VERSION := 1
SONAME := libexprlab.so.$(ABI_VERSION)
STATIC_LIBRARY := $(BUILD)/libexprlab.a
SHARED_LIBRARY := $(BUILD)/libexprlab.so.$(VERSION)

LIBRARY_OBJECTS = $(patsubst $(BUILD)/objects/%,$(BUILD)/objects/library/%,\
                             $(call objects,$(CORE_SOURCES) $(CORE_GENERATED)))
LIBRARY_FLAGS := -fPIC -fvisibility=hidden -fno-lto

# $(call engine_objects,NAME): driver/compiler/NAME.c, as built for the program and for the library.
engine_objects = $(addsuffix /driver/compiler/$(1).o,$(BUILD)/objects $(BUILD)/objects/library)
if_accepted = $(shell $(CC) -Werror $(1) -E -x c /dev/null >/dev/null 2>&1 && echo $(1))

# These let the compiler vectorise comparisons and square roots. None changes a value.
$(call engine_objects,kernels): private REQUIRED_FLAGS += -ftree-vectorize -fno-trapping-math \
                                                          -fno-math-errno
# gcc would merge the handlers' last jumps into one, which is harder to predict.
$(call engine_objects,scalar): private REQUIRED_FLAGS += $(call if_accepted,-fno-crossjumping)
# Its handlers go from one to the next by tail calls, which gcc makes jumps only from -O2 on.
$(call engine_objects,steps): private REQUIRED_FLAGS += -foptimize-sibling-calls -fno-math-errno

.PHONY: library
all: library
library: $(STATIC_LIBRARY) $(BUILD)/libexprlab.so ## build the static and the shared library

$(BUILD)/objects/library/generated/%.o: $(GENERATED)/%.c $(BUILD)/flags
	$(call say,CC) $(COMPILE) $(LIBRARY_FLAGS) -w -c -o $@ $<

$(BUILD)/objects/library/%.o: %.c $(BUILD)/flags | $$(TABLES)
	$(call say,CC) $(COMPILE) $(LIBRARY_FLAGS) -c -o $@ $<

# Joined into one object, the inner names can be made local, so none can clash with a user's.
# Section groups must go too: the linker would keep only the user's copy of a group, such as the
# code that finds the program counter on i386, and our local names would point at nothing.
$(BUILD)/exprlab.o: $$(LIBRARY_OBJECTS)
	$(call say,JOIN) $(LD) -r -o $@ $^ && $(OBJCOPY) --localize-hidden --remove-section=.group $@

$(STATIC_LIBRARY): $(BUILD)/exprlab.o
	$(call say,AR) rm -f $@; $(AR) rcs $@ $<

$(SHARED_LIBRARY): $(BUILD)/exprlab.o
	$(call say,LINK) $(LINK) -shared -Wl,-soname,$(SONAME),--gc-sections -o $@ $< -lm

$(BUILD)/libexprlab.so: $(SHARED_LIBRARY)
	$(call say,SYMLINK) ln -sf $(<F) $(BUILD)/$(SONAME) && ln -sf $(SONAME) $@

# The tests fail allocations, load the C that they emit, and build a decimal-comma locale.
TEST_LDFLAGS += -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free -ldl
PACKAGES += locales

.PHONY: test-threads run-thread-tests
test-threads: ## run one program on many threads under ThreadSanitizer
	$(MAKE) run-thread-tests BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread'

# Without address randomisation where that is allowed: ThreadSanitizer fails on some layouts.
run-thread-tests: $(BUILD)/thread-tests
	if setarch -R true 2>/dev/null; then setarch -R $<; else $<; fi

$(BUILD)/thread-tests: $$(call objects,$$(CORE_SOURCES) $$(CORE_GENERATED)) \
    $(call objects,tests/driver/library/threads_test.c tests/support/test.c lexer/base/memory.c)
	$(call say,LINK) $(LINK) -o $@ $^ -lcunit -lm -pthread $(LDLIBS)
