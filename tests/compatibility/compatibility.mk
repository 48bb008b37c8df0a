# Each pinned release's C client: built on that release's header, linked to today's shared library.

RELEASE_CLIENTS := $(patsubst tests/%.c,$(BUILD)/%,$(wildcard tests/compatibility/*/client.c))

test: $(RELEASE_CLIENTS) $(BUILD)/libexprlab.a

$(BUILD)/compatibility/%/exprlab.h: tests/compatibility/%/exprlab.h.frozen
	$(call say,COPY) cp $< $@

# The first command shows that the client's source also still compiles with today's header.
$(BUILD)/compatibility/%/client: tests/compatibility/%/client.c \
    $(BUILD)/compatibility/%/exprlab.h driver/library/exprlab.h $(BUILD)/libexprlab.so
	$(call say,LINK) $(CC) -std=c11 -pedantic-errors -fsyntax-only -Idriver/library $< && \
	    $(LINK) -std=c11 -I$(@D) -o $@ $< -L$(BUILD) -lexprlab
