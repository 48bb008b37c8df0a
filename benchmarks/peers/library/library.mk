# `make bench-library` races the library against its peers; FORMULAS=FILE takes your own formulas.

LIBRARY_ROUNDS ?= 9
LIBRARY_RACE := $(BUILD)/library-race

# The peers are looked for only when the race is asked for. The race reports those it lacks.
if_installed = $(shell $(PACKAGE_TOOL) check $(1) 2>/dev/null && echo '$(2)')
ifneq ($(filter bench-library $(LIBRARY_RACE)/%,$(MAKECMDGOALS)),)
WITH_MUPARSER = $(call if_installed,libmuparser-dev g++,-lmuparser -lstdc++ -lgomp)
WITH_MATHEVAL = $(call if_installed,libmatheval-dev,-lmatheval)
endif
PEER_OBJECTS = $(if $(WITH_MUPARSER),$(BUILD)/objects/benchmarks/peers/library/muparser.o) \
               $(if $(WITH_MATHEVAL),$(call objects,benchmarks/peers/library/matheval.c))
RACE_OBJECTS := $(call objects,$(addprefix benchmarks/peers/library/,\
                    library.c formulas.c exprlab.c emitted.c))

.PHONY: bench-library
bench-library: $(LIBRARY_RACE)/run ## race the library against muparser, libmatheval and gcc
	@$< $(LIBRARY_RACE) $(LIBRARY_ROUNDS) $(if $(FORMULAS),'$(FORMULAS)')

$(BUILD)/objects/benchmarks/peers/library/muparser.o: benchmarks/peers/library/muparser.cpp $(BUILD)/flags
	$(call say,CXX) $(CXX) -I. $(CPPFLAGS) $(CFLAGS) -Wall -Wextra -MMD -MP -c -o $@ $<

# Against the shared library, since the peers are shared libraries too.
$(LIBRARY_RACE)/run: $(RACE_OBJECTS) $$(PEER_OBJECTS) $(BUILD)/libexprlab.so $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ -Wl,-rpath,'$$ORIGIN/..' $(WITH_MUPARSER) $(WITH_MATHEVAL) \
	    -ldl $(PROGRAM_LIBS) $(LDLIBS)

$(BUILD)/linted/benchmarks/peers/library/muparser.cpp.ok: | $(call require,libmuparser-dev g++)
$(BUILD)/linted/benchmarks/peers/library/matheval.c.ok: | $(call require,libmatheval-dev)
