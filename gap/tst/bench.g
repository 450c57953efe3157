# Prints the nanoseconds for 1,000 small calls, and for one intersection by fgcalc and by FGA.

LoadPackage("fgcalc");
F := FreeGroup(2);

# GAP remembers what it has computed, so each round gets new subgroups.
Best := function(generators, work)
    local best, round, subgroups, start;
    best := infinity;
    for round in [1 .. 3] do
        subgroups := List(generators, words -> SubgroupNC(F, words));
        start := NanosecondsSinceEpoch();
        work(subgroups);
        best := Minimum(best, NanosecondsSinceEpoch() - start);
    od;
    return best;
end;

small := FgCalc("random", rec(ambient := F, words := 2, length := 10, count := 1000));
large := FgCalc("random", rec(ambient := F, index := 500, count := 2));
ranks := [];
Print(Best(small, subgroups -> List(subgroups, H -> ProVClosure(F, H, "p:2"))), " ");
Print(Best(large, function(pair) AddSet(ranks, Rank(FgCalc("intersect", rec(subgroup := pair[1], other := pair[2])))); end), " ");

# FGA's Rank would spell a basis of 250,001 words, so it is asked for the index, which gives the rank.
Print(Best(large, function(pair) AddSet(ranks, Index(F, Intersection(pair)) + 1); end), "\n");
QuitGap(Length(ranks) = 1);
