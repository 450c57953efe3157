# Seeded comparisons with FGA, on subgroups with planted powers and conjugates.
gap> source := RandomSource(IsMersenneTwister, 1);;
gap> F := FreeGroup("x", "X");;
gap> RandomWord := n -> Product([1 .. n], i -> Random(source, [F.1, F.2, F.1^-1, F.2^-1]));;
gap> Planted := function()
>     local u;
>     u := RandomWord(3);
>     return Subgroup(F, [u^Random(source, 1, 4), u^RandomWord(2), RandomWord(4)^2]);
> end;;
gap> Agrees := function(H, K, g)
>     local folded, word;
>     folded := FgCalc("fold", rec(subgroup := H));
>     word := Product(GeneratorsOfGroup(H));
>     return folded = H and Rank(folded) = Rank(H) and Index(F, folded) = Index(F, H)
>         and FGCALC.Word(folded, AsWordLetterRepInFreeGenerators(word, folded)) = word
>         and FgCalc("intersect", rec(subgroup := H, other := K)) = Intersection(H, K)
>         and FgCalc("contains", rec(subgroup := H, word := g)) = (g in H)
>         and H^FgCalc("conjugator", rec(subgroup := H, other := H^g)) = H^g
>         and (IsTrivial(H) or FgCalc("normalizer", rec(subgroup := H)) = Normalizer(F, H));
> end;;
gap> ForAll([1 .. 200], i -> Agrees(Planted(), Planted(), RandomWord(4)));
true

# A closure of finite index is H times the residual of the finite quotient.
gap> Closure := function(H, Residual)
>     local action, G;
>     action := FactorCosetAction(F, H);
>     G := Image(action);
>     return PreImage(action, ClosureGroup(Image(action, H), Residual(G)));
> end;;
gap> residuals := rec(("ab") := DerivedSubgroup, ("nil") := G -> Last(LowerCentralSeries(G)),
>     ("p:2") := G -> NormalClosure(G, Subgroup(G, Filtered(AsList(G), g -> IsOddInt(Order(g))))));;
gap> subgroups := LowIndexSubgroupsFpGroup(F, 5);;
gap> ForAll(RecNames(residuals), V -> ForAll(subgroups, H -> ProVClosure(F, H, V) = Closure(H, residuals.(V))));
true

# Coset tables go both ways, without generators.
gap> H := Kernel(GroupHomomorphismByImages(F, SymmetricGroup(8), [F.1, F.2], [(1,2), (1,2,3,4,5,6,7,8)]));;
gap> K := FgCalc("fold", rec(subgroup := H));;
gap> [Index(F, K), Rank(K), Index(F, ProVClosure(F, K, "p:2")), F.1^2 in K, F.2^2 in K];
[ 40320, 40321, 2, true, false ]
gap> HasGeneratorsOfGroup(H) or HasGeneratorsOfGroup(K);
false

# The ambient group may be a subgroup.
gap> K := Subgroup(F, [F.1^3, F.2]);;
gap> ProVClosure(K, Subgroup(F, [F.1^18]), "p:2");
Group([ x^6 ])
gap> IsFreeFactor(K, Subgroup(F, [F.1^3])); IsMalnormal(K, Subgroup(F, [F.1]));
true
Error, fgcalc: a word does not lie in the ambient group

# Homomorphisms.
gap> H := Subgroup(F, [F.1^5 * F.2]);; found := WhiteheadMinimization(F, H);;
gap> Image(found.automorphism, H) = found.minimal;
true
gap> G := FreeGroup("u", "v");; f := GroupHomomorphismByImages(G, F, [G.1, G.2], [F.1 * F.2, F.2]);;
gap> Image(FgCalc("morphism", rec(images := f)).inverse, F.1); FgCalc("preimage", rec(images := f, word := F.1));
u*v^-1
u*v^-1
gap> FgCalc("image", rec(images := f, subgroup := Subgroup(G, [G.1])));
Group([ x*X ])

# Monoids of each type.
gap> RelativeKernel(SymmetricGroup(4), "ab") = AlternatingGroup(4);
true
gap> M := Monoid(PartialPerm([2, 5], [5, 2]));;
gap> AsList(RelativeKernel(M, "ab")) = [One(M)]; GreensClassCounts(M).size = Size(M);
true
true
gap> Size(RelativeKernel(FullTransformationMonoid(3), "all")); RelativeKernel(GL(2, 3), "ab") = SL(2, 3);
22
true

# Automorphisms and censuses.
gap> f := AutomorphismMappingWord(F.1^2 * F.2^2, F.1 * F.2 * F.1 / F.2);; Image(f, F.1^2 * F.2^2);
x*X*x*X^-1
gap> Length(FreeGroupCensus(F, rec(index := 5, up_to := "conjugacy"))) = Number(subgroups, H -> Index(F, H) = 5);
true
gap> MeanNrFixedPoints(F, Subgroup(F, [Comm(F.1, F.2)]), 4); InnerConjugator(InnerAutomorphism(F, F.1 * F.2));
4/3
x*X

# The relators give the abelianizations of Aut(F), and killing S leaves SL(3, 2).
gap> Presented := function(rank)
>     local relators;
>     relators := NielsenPresentation(FreeGroup(rank)).relators;
>     return FGCALC.GroupAround(relators) / relators;
> end;;
gap> List([2 .. 4], rank -> AbelianInvariants(Presented(rank)));
[ [ 2, 2 ], [ 2 ], [ 2 ] ]
gap> G := Presented(3);; Size(G / [G.3]);
168

# Solvable closures, and their certificates.
gap> ForAll(subgroups, H -> ProVClosure(F, H, "sol") = Closure(H, PerfectResiduum));
true
gap> H := Last(subgroups);; found := FgCalc("closure-bounds", rec(subgroup := H, variety := "sol", witness := true));;
gap> CheckedClosureCertificate(F, H, found.certificate).lower = found.upper;
true
gap> G := FreeGroup("u", "v");; AreSeparableLanguages(G, "(uu)*v", "u(uu)*v", "p:2");
true
