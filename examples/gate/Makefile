# A reduced model is released only if morc diff passes it. To see it refused: make clean released.sp ORDER=12
FULL = ../macromodel/bus.sp
FMAX = 10G
TOL = 1e-3
GOAL = $(if $(ORDER),--order $(ORDER),--tol $(TOL))

.DELETE_ON_ERROR:

released.sp: candidate.sp $(FULL)
	morc diff $(FULL) candidate.sp --fmax $(FMAX) --tol $(TOL) --tran -o report.html
	cp candidate.sp $@

candidate.sp: $(FULL)
	morc reduce $(FULL) --fmax $(FMAX) $(GOAL) -o $@

.PHONY: clean
clean:
	rm -f candidate.sp released.sp report.html
