# Checks every .v file in this folder and in those just below it. It needs only make and Coq 8.16.
SOURCES := $(wildcard *.v */*.v)
LIBRARY := -Q . NuProof
DEPEND := .depend

all: $(SOURCES:.v=.vo)

%.vo: %.v
	coqc -q -noglob $(LIBRARY) $<

$(DEPEND): $(SOURCES)
	coqdep $(LIBRARY) $(SOURCES) > $@

clean:
	rm -f .depend* $(foreach end,vo vok vos,$(SOURCES:.v=.$(end))) .*.aux */.*.aux .?ia.cache

.PHONY: all clean
.DELETE_ON_ERROR:

include $(DEPEND)
