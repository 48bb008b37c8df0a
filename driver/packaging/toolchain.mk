# What the build makes of the user's compiler and flags. The Makefile reads this before the other
# rule files.

# ---- Results are specified bit for bit, whatever the flags say ----

INEXACT_FLAGS := -Ofast -ffast-math -funsafe-math-optimizations -fassociative-math \
                 -freciprocal-math -ffinite-math-only -fno-signed-zeros -fno-honor-nans \
                 -fno-honor-infinities -fapprox-func -ffp-model=fast -ffp-model=aggressive \
                 -fdenormal-fp-math=% -ffp-eval-method=% -fsingle-precision-constant -fveclib=% \
                 -mveclibabi=% -ffp-contract=fast -mdaz-ftz -mpc32 -mpc64
USER_VARIABLES := CC CPPFLAGS CFLAGS LDFLAGS LDLIBS
IGNORED_FLAGS := $(sort $(filter $(INEXACT_FLAGS),$(foreach name,$(USER_VARIABLES),$($(name)))))

# They are taken out, since no later flag undoes them all: a link with -Ofast, even of the shared
# library, adds start-up code that makes the whole process flush subnormal numbers to zero.
exact = $(filter-out $(INEXACT_FLAGS),$(patsubst -Ofast,-O3,$(1)))
$(foreach name,$(USER_VARIABLES),$(if $(filter $(INEXACT_FLAGS),$($(name))),\
    $(eval override $(name) := $$(call exact,$$($(name))))))

# -fno-fast-math is for what arrives another way: a wrapper, an @file, a compiler's own default.
EXACT_FLAGS := -fno-fast-math -ffp-contract=off
# The x87 rounds twice, to 64 bits and then to 53, so x86 must compute with SSE2.
USES_X87 := $(shell $(CC) $(CPPFLAGS) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null | \
    awk '/ __(i386|x86_64)__ / { x86 = 1 } / __SSE2_MATH__ / { sse = 1 } \
         / __FLT_EVAL_METHOD__ (2|-1)/ { wide = 1 } END { if (x86 && (wide || !sse)) print "yes" }')
EXACT_FLAGS += $(if $(USES_X87),-msse2 -mfpmath=sse)

# A recipe. It asks the compiler what it would link, so no spelling of a flag gets past.
define check_flags
$(if $(IGNORED_FLAGS),echo 'note: results must not change; building without $(IGNORED_FLAGS)' >&2;) \
if $(LINK) -### -x c /dev/null $(LDLIBS) 2>&1 | grep -Eo 'crt(fastmath|prec32|prec64)\.o' >&2; then \
    echo 'error: the flags would link that file, which changes floating-point results;' >&2; \
    echo '       remove what stands for -Ofast, -ffast-math or -mpc64' >&2; exit 1; \
fi
endef

# ---- The binary tools follow the compiler ----

MACHINE_FLAGS = $(filter -m32 -m64 -mx32 -mabi=% --target=%,$(CFLAGS))
# $(call tool_of,COMPILER,TOOL)
tool_of = $(shell $(1) -print-prog-name=$(2))
is_unset = $(filter default undefined,$(origin $(1)))

ifneq ($(call is_unset,AR),)
AR = $(call tool_of,$(CC) $(MACHINE_FLAGS),ar)
endif
ifneq ($(call is_unset,LD),)
LD = $(CC) $(MACHINE_FLAGS) -nostdlib
endif
OBJCOPY ?= $(call tool_of,$(CC) $(MACHINE_FLAGS),objcopy)

# ---- The generators run during the build, so they are built for the machine that builds ----

# gcc and clang name one machine with different vendors.
machine_of = $(shell $(1) -dumpmachine 2>/dev/null | sed 's/-pc-/-/; s/-unknown-/-/')
ifneq ($(filter-out $(call machine_of,$(CC) $(MACHINE_FLAGS)),$(call machine_of,cc)),)
CC_FOR_BUILD ?= cc
endif
CFLAGS_FOR_BUILD ?= -O1
AR_FOR_BUILD ?= $(call tool_of,$(CC_FOR_BUILD),ar)

# The folder that the generators are run from. Name that of another build to use its generators.
GENERATORS ?= $(BUILD)$(if $(CC_FOR_BUILD),/for-build)
GENERATOR_NAMES := generate generate-powers

.PHONY: generators generators-for-build
generators: $(addprefix $(BUILD)/,$(GENERATOR_NAMES))
	@:

# A second make builds them by the ordinary rules. The empty recipe has this one look at their dates
# again afterwards.
$(addprefix $(BUILD)/for-build/,$(GENERATOR_NAMES)): generators-for-build ;
generators-for-build: | $(BUILD)/flags
	@$(MAKE) --no-print-directory generators BUILD=$(BUILD)/for-build CC='$(CC_FOR_BUILD)' \
	    AR='$(AR_FOR_BUILD)' CPPFLAGS='$(CPPFLAGS_FOR_BUILD)' CFLAGS='$(CFLAGS_FOR_BUILD)' \
	    LDFLAGS='$(LDFLAGS_FOR_BUILD)' LDLIBS= CC_FOR_BUILD=
