# What goes in and comes out means what a user of GAP takes it to mean.
gap> F := FreeGroup("b", "a");;
gap> Spelt := {positions, words} -> Product(positions, i -> words[AbsInt(i)] ^ SignInt(i), One(F));;

# Positions count in the generators that GAP shows, for a subgroup that has none yet.
gap> action := GroupHomomorphismByImages(F, SymmetricGroup(4), [F.1, F.2], [(1,2,3,4), (1,2)]);;
gap> Fresh := {} -> PreImage(action, Group((1,2,3)));;
gap> H := Fresh();; HasGeneratorsOfGroup(H);
false
gap> found := EquationsOfElement(F, H, F.1);;
gap> found <> [] and ForAll(found, e -> IsOne(Spelt(e, Concatenation(GeneratorsOfGroup(H), [F.1]))));
true
gap> H := Fresh();; IsOne(Spelt(LeastEquationOfElement(F, H, F.1), Concatenation(GeneratorsOfGroup(H), [F.1])));
true
gap> H := Fresh();; g := (F.1 * F.2)^3 * F.2^2;;
gap> Spelt(FgCalc("express", rec(subgroup := H, word := g)), GeneratorsOfGroup(H)) = g;
true
gap> H := Fresh();; FgCalc("abelianization", rec(subgroup := H)) = List(GeneratorsOfGroup(H), w -> [ExponentSumWord(w, F.1), ExponentSumWord(w, F.2)]);
true
gap> H := Fresh();; FgCalc("nielsen", rec(subgroup := H)) = FgCalc("nielsen", rec(subgroup := GeneratorsOfGroup(H)));
true

# A subgroup that comes as a coset table shows the basis that fgcalc counts in.
gap> H := Kernel(GroupHomomorphismByImages(F, SymmetricGroup(7), [F.1, F.2], [(1,2,3,4,5,6,7), (1,2)]));;
gap> K := FgCalc("fold", rec(subgroup := H));; HasGeneratorsOfGroup(K);
false
gap> g := (F.1 * F.2)^6 * F.2^2;; positions := FgCalc("express-in-basis", rec(subgroup := H, word := g));;
gap> [Spelt(positions, FreeGeneratorsOfGroup(K)) = g, AsWordLetterRepInFreeGenerators(g, K) = positions];
[ true, true ]

# In a subgroup as the ambient group, permutations follow its free generators.
gap> K := Subgroup(F, [F.1 * F.2^2, F.2^2]);; H := Subgroup(F, [F.1]);;
gap> images := SeparatingPermutations(K, H, F.2^2, "p:2");;
#I  positions follow FreeGeneratorsOfGroup of the subgroup, and not its GeneratorsOfGroup
gap> f := GroupHomomorphismByImages(K, Group(images), FreeGeneratorsOfGroup(K), images);;
gap> [1 ^ Image(f, F.1), 1 ^ Image(f, F.2^2)];
[ 1, 2 ]
gap> FgCalc("image", rec(source := K, images := [F.1, F.2], subgroup := K));;
#I  positions follow FreeGeneratorsOfGroup of the subgroup, and not its GeneratorsOfGroup

# A subgroup of a finitely presented group is itself, as a variety and as a monoid.
gap> G := F / [F.1^2, F.2^3, (F.1 * F.2)^2];; H := Subgroup(F, [F.1^6, F.2]);;
gap> Indices := varieties -> List(varieties, V -> Index(F, ProVClosure(F, H, V)));;
gap> Indices([TrivialSubgroup(G), Subgroup(G, [G.1]), G]); Indices(["ab:1", "ab:2", SymmetricGroup(3)]);
[ 1, 2, 162 ]
[ 1, 2, 162 ]
gap> List([TrivialSubgroup(G), Subgroup(G, [G.1]), G], M -> GreensClassCounts(M).size);
[ 1, 2, 6 ]
gap> [FgCalc("idempotents", rec(generators := G)) = [One(G)], FgCalc("product", rec(generators := G, set := [G.1, G.2])) = G.1 * G.2];
[ true, true ]

# Pictures and messages use the group's own names, or else none that could be taken for them.
gap> Labels := G -> Filtered(["a", "b", "g1", "g2"], name -> fail <> PositionSublist(
>     FgCalc("draw", rec(ambient := G, subgroup := [GeneratorsOfGroup(G)[1]], format := "dot")), Concatenation("\"", name, "\"")));;
gap> [Labels(F), Labels(FreeGroup("b", "a.1")), Labels(Subgroup(F, [F.2^2]))];
[ [ "b" ], [ "g1" ], [ "g1" ] ]
gap> FgCalc("index", rec(ambient := 3, subgroup := F));
Error, fgcalc: the words lie in another group than the ambient one that is given

# An option holds for all that a statement calls.
gap> CallFuncList({} -> [IsMalnormal(F, H), IsProVOpen(F, H, "sol")], [] : effort := 2, maxNodes := 1);
[ false, false ]
gap> FgCalc("closure", rec(subgroup := H, variety := "sol") : effort := -1);
Error, fgcalc: effort: expected a natural number in range, found -1
gap> ResetOptionsStack();
gap> EggBoxPicture(SymmetricInverseMonoid(2), "ab" : maxNodes := 2);
Error, fgcalc: 6 H-classes are too many to draw; the limit is 2; raise it with the option maxNodes
gap> ResetOptionsStack();

# Notes, and strict reading.
gap> FgCalc("morphism", rec(images := [[2, 1], [1, 1]])).surjective;
#I  the rows of this matrix are read as words, by the positions of their generators
false
gap> FgCalc("monoid", rec(generators := [[1, 0]])).size;
#I  the maps are read as partial maps of the points 1 to 2, with 0 for undefined, though they could count from 0; if they do, add zero_based := true in FgCalc
2
gap> FgCalc("abelian-invariants", rec(subgroup := G));
Error, fgcalc: expected a subgroup of a free group, found a group with relations
gap> FgCalc("index", rec(subgroup := "a2, a"));
#I  `a2` is read as one generator; if it is a power write a^2, and else state the ambient group
1
gap> FgCalc("index", rec(subgroup := "a2, a") : strict);
Error, fgcalc: strict reading refuses what has two readings: `a2` is read as one generator; if it is a power write a^2, and else state the ambient group
gap> ResetOptionsStack();

# Lists of numbers with a second reading
gap> FgCalc("monoid", rec(generators := [PartialPerm([2], [1])], zero_based := true));
Error, fgcalc: zero_based is for plain lists, and GAP's own maps count from 1
gap> FgCalc("monoid", rec(generators := [(1,2,3), [1, 0, 2]])).size;
#I  the lists are read as partial maps, with 0 for undefined, though they could count from 0
31
gap> FgCalc("index", rec(subgroup := [[2, 1, 3], [1, 3, 2]]));;
#I  the lists are read as words, by the positions of their generators, not as lists of images

# Samples differ, unless they have a seed.
gap> Sample := seed -> FgCalc("random", rec(ambient := F, length := 40, seed := seed));;
gap> [Sample(1) = Sample(1), FgCalc("random", rec(ambient := F, length := 40)) = FgCalc("random", rec(ambient := F, length := 40))];
[ true, false ]
