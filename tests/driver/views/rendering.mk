# Apart from `make test`, because TeX is a large thing to install.
.PHONY: test-rendering
test-rendering: $(BUILD)/run-rendering-tests $(PROGRAM) | \
    $(call require,graphviz texlive-latex-base) ## check that our DOT renders and our LaTeX compiles
	EXPRLAB=$(abspath $(PROGRAM)) $<

RENDERING_OBJECTS = $(call objects,tests/driver/views/rendering.c tests/support/test.c tests/support/shell.c)
$(RENDERING_OBJECTS): | $(call require,libcunit1-dev)
$(BUILD)/run-rendering-tests: $(RENDERING_OBJECTS) $(ARCHIVE)
	$(call say,LINK) $(LINK) -o $@ $^ -lcunit $(PROGRAM_LIBS) $(LDLIBS)
