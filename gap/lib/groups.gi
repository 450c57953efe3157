# Words and subgroups, as numbers and back.
#
# The free generators of the ambient group are numbered from 1. If it is a proper subgroup of a free group,
# words are rewritten in its free generators.

FGCALC.IsWhole := F -> HasIsWholeFamily(F) and IsWholeFamily(F)
    and GeneratorsOfGroup(F) = FreeGeneratorsOfWholeGroup(F);

FGCALC.Basis := function(F)
    if FGCALC.IsWhole(F) then
        return GeneratorsOfGroup(F);
    fi;
    return FreeGeneratorsOfGroup(F);
end;

# The whole free group around the first word or subgroup in a value, or fail.
FGCALC.GroupAround := function(value)
    if IsElementOfFreeGroup(value) then
        return CollectionsFamily(FamilyObj(value))!.wholeGroup;
    elif IsGroup(value) and IsFreeGroup(value) then
        return FamilyObj(value)!.wholeGroup;
    elif IsDenseList(value) and not IsString(value) then
        return First(List(value{[1 .. Minimum(2, Length(value))]}, FGCALC.GroupAround), F -> F <> fail);
    fi;
    return fail;
end;

FGCALC.Letters := function(F, word)
    local letters;
    if not IsAssocWordWithInverse(word) then
        if IsGroup(word) or IsElementOfFpGroup(word) then
            ErrorNoReturn("fgcalc: expected an element of a free group");
        fi;
        return word;
    fi;

    letters := fail;
    if F <> fail and IsIdenticalObj(FamilyObj(word), ElementsFamily(FamilyObj(F))) then
        if FGCALC.IsWhole(F) then
            return LetterRepAssocWord(word);
        fi;
        letters := AsWordLetterRepInFreeGenerators(word, F);
    fi;
    if letters = fail then
        ErrorNoReturn("fgcalc: a word does not lie in the ambient group");
    fi;
    return letters;
end;

FGCALC.Word := function(F, letters)
    if FGCALC.IsWhole(F) then
        return AssocWordByLetterRep(ElementsFamily(FamilyObj(F)), letters);
    fi;
    return Product(letters, x -> FreeGeneratorsOfGroup(F)[AbsInt(x)] ^ SignInt(x), One(F));
end;

# A subgroup or a list of words, as a batch takes it. A coset table may stand for a subgroup only where the answer
# does not count in its generators, since fgcalc would count in a basis of its own.
FGCALC.EncodeWords := function(F, value, allowsTable)
    local hasOnlyTable, table;
    if IsAssocWordWithInverse(value) then
        return [FGCALC.Letters(F, value)];
    elif IsList(value) and not IsString(value) then
        return List(value, word -> FGCALC.Letters(F, word));
    elif not IsGroup(value) then
        return value;
    elif IsSubgroupFpGroup(value) and not IsFreeGroup(value) then
        ErrorNoReturn("fgcalc: expected a subgroup of a free group, found a group with relations");
    elif F = fail or not IsIdenticalObj(FamilyObj(value), FamilyObj(F)) then
        ErrorNoReturn("fgcalc: a subgroup does not lie in the ambient group");
    fi;

    hasOnlyTable := not HasGeneratorsOfGroup(value)
        and (HasCosetTableInWholeGroup(value) or IsSubgroupOfWholeGroupByQuotientRep(value));
    if allowsTable and hasOnlyTable and FGCALC.IsWhole(F) then
        table := CosetTableInWholeGroup(value);
        return rec(maps := table{[1, 3 .. Length(table) - 1]});
    fi;
    return List(GeneratorsOfGroup(value), word -> FGCALC.Letters(F, word));
end;

FGCALC.DecodeSubgroup := function(F, data)
    local H, table, images, inverse, basis;
    if IsBound(data.action) then
        # States are numbered breadth-first, which is GAP's standard for coset tables.
        table := [];
        for images in data.action do
            inverse := ShallowCopy(images);
            inverse{images} := [1 .. data.index];
            Append(table, [images, inverse]);
        od;
        H := SubgroupOfWholeGroupByCosetTable(FamilyObj(F), table);
        SetFilterObj(H, IsCosetTableFromFgCalc);
    else
        basis := List(data.basis, letters -> FGCALC.Word(F, letters));
        H := SubgroupNC(F, basis);
        SetFilterObj(H, IsSubgroupFromFgCalc);
        SetFreeGeneratorsOfGroup(H, basis);
    fi;

    SetRankOfFreeGroup(H, data.rank);
    if FGCALC.IsWhole(F) then
        SetIndexInWholeGroup(H, data.index);
    fi;
    return H;
end;

# The basis that was too long to send with the table. Positions in answers refer to it, so GAP must not find its own.
InstallMethod(GeneratorsOfGroup, "for a coset table from fgcalc", [IsSubgroupFpGroup and IsCosetTableFromFgCalc], SUM_FLAGS,
    function(H)
        local basis;
        basis := GeneratorsOfGroup(FGCALC.Call("fold", rec(subgroup := H), false));
        SetFreeGeneratorsOfGroup(H, basis);
        SetFilterObj(H, IsSubgroupFromFgCalc);
        return basis;
    end);

InstallMethod(FreeGeneratorsOfGroup, "for a coset table from fgcalc", [IsFreeGroup and IsCosetTableFromFgCalc], SUM_FLAGS,
    GeneratorsOfGroup);

# FGA's own method counts in the basis that FGA would have chosen.
InstallMethod(AsWordLetterRepInFreeGenerators, "for a subgroup from fgcalc", IsElmsColls,
    [IsElementOfFreeGroup, CanComputeWithInverseAutomaton and IsSubgroupFromFgCalc],
    {word, H} -> AsWordLetterRepInGenerators(word, H));

InstallMethod(AsWordLetterRepInFreeGenerators, "for a coset table from fgcalc", IsElmsColls,
    [IsElementOfFreeGroup, IsFreeGroup and IsCosetTableFromFgCalc], SUM_FLAGS,
    {word, H} -> FgCalc("express-in-basis", rec(subgroup := H, word := word)));

FGCALC.Homomorphism := {F, G, images} -> GroupHomomorphismByImagesNC(F, G, FGCALC.Basis(F), images);
