# Refusals leave the package usable.
gap> F := FreeGroup(2);; H := Subgroup(F, [F.1^40 * F.2^41 * F.1^42 * F.2^43]);;
gap> ProVClosure(F, H, "p:6");
Error, fgcalc: 6 is not a prime; for abelian groups of exponent 6 use ab:6
gap> FgCalc("frobnicate", rec());
Error, fgcalc: there is no op `frobnicate`; FgCalcOps() lists them
gap> Commensurator(FreeGroup(2), H);
Error, fgcalc: a subgroup does not lie in the ambient group
gap> StallingsOvergroups(F, H : maxSize := 1000);
Error, fgcalc: listing overgroups needs a size of at least 1001, over the limit of 1000 (count reached: 1000); raise it with the option maxSize
gap> ResetOptionsStack();

# Long lines, large integers, and text with quotes and control characters.
gap> Length(GeneratorsOfGroup(Commensurator(F, Subgroup(F, [(F.1 * F.2^2)^100000 * F.1])))[1]);
300001
gap> FgCalc("determinant", rec(matrix := [[7^9000, 1], [0, -2]])) = -2 * 7^9000;
true
gap> PositionSublist(FgCalc("draw", rec(subgroup := "a", title := "\"\\\003\004é", format := "svg")), "é") <> fail;
true

# A reply that an interrupt left unread is not taken for the next.
gap> FGCALC.busy := true;;
gap> WriteLine(FGCALC.stream, "{\"id\":1,\"tables\":true,\"request\":{\"op\":\"determinant\",\"matrix\":[[5]]}}");;
gap> FgCalc("determinant", rec(matrix := [[6]]));
6

# A process that has ended is started again.
gap> SIGNAL_CHILD_IOSTREAM(FGCALC.stream![1], 9);;
gap> FgCalc("determinant", rec(matrix := [[7]]));
7

# Pictures.
gap> file := Filename(DirectoryTemporary(), "graph.svg");;
gap> for G in [F, FreeGroup("x", "X"), FreeGroup("<", "b c")] do
>     DrawStallingsGraph(G, Subgroup(G, [G.1^2 * G.2]), file);
> od;
gap> StartsWith(StringFile(file), "<svg");
true

# A missing program.
gap> before := UserPreference("fgcalc", "Executable");;
gap> SetUserPreference("fgcalc", "Executable", Concatenation(file, "-missing"));
gap> FgCalcOps();
Error, fgcalc: the program was not found. Install it with
`cargo install --locked --path crates/fg-cli` or `pip install .` in a checkout of fg, or name it with
SetUserPreference("fgcalc", "Executable", path)
gap> SetUserPreference("fgcalc", "Executable", before);
gap> FgCalc("determinant", rec(matrix := [[8]]));
8
