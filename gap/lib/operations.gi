# The methods of the named operations.

# Each takes the op and its fields, and gives the operation's result.
FGCALC.finishes := rec(
    group := function(op, fields)
        local result;
        result := FgCalc(op, fields);
        if IsRecord(result) then
            return fail;
        fi;
        return result;
    end,

    rank := function(op, fields)
        local result;
        result := FgCalc(op, fields);
        if result = fail then
            return infinity;
        fi;
        return result;
    end,

    kernel := function(op, fields)
        local elements, kernel;
        fields.elements := true;
        elements := Set(FgCalc(op, fields).elements);
        if IsGroup(fields.generators) then
            kernel := SubgroupNC(fields.generators, elements);
        elif IsPartialPermMonoid(fields.generators) then
            # GAP cannot find the identity of a Submonoid of partial permutations.
            kernel := Monoid(elements);
            SetParent(kernel, fields.generators);
        else
            kernel := SubmonoidNC(fields.generators, elements);
        fi;
        SetSize(kernel, Length(elements));
        SetAsSSortedList(kernel, elements);
        return kernel;
    end,
);

FGCALC.Method := {operation, signature} -> function(values...)
    local fields, i, result;
    fields := rec();
    for i in [1 .. Length(signature)] do
        if signature[i][1] = "options" then
            Perform(RecNames(values[i]), function(name) fields.(name) := values[i].(name); end);
        else
            fields.(signature[i][1]) := values[i];
        fi;
    od;
    if ValueOption("effort") <> fail then
        fields.effort := ValueOption("effort");
    fi;
    if IsBound(operation.finish) then
        return FGCALC.finishes.(operation.finish)(operation.op, fields);
    fi;

    result := FgCalc(operation.op, fields);
    if not IsBound(operation.member) then
        return result;
    elif IsBound(result.(operation.member)) then
        return result.(operation.member);
    fi;
    return fail;
end;

Perform(FGCALC.operations, function(operation)
    local signature;
    for signature in FGCALC.Signatures(operation) do
        InstallMethod(ValueGlobal(operation.name), "by fgcalc", List(signature, Last), FGCALC.Method(operation, signature));
    od;
end);

InstallMethod(DrawStallingsGraph, "by fgcalc", [IsFreeGroup, IsGroup, IsString], function(F, H, file)
    local formats, ending, names, IsName, hasPlainNames, picture;
    formats := rec(svg := "svg", dot := "dot", gv := "dot", tex := "tikz", tikz := "tikz");
    ending := LowercaseString(Last(SplitString(Concatenation("file.", file), ".")));
    if not IsBound(formats.(ending)) then
        ErrorNoReturn("fgcalc: the name of the file must end in .svg, .dot or .tex");
    fi;

    # Edges are labelled a, b, c, ... if fgcalc would not take the names.
    names := FGCALC.Names(F);
    IsName := name -> name <> "" and IsAlphaChar(name[1]) and ForAll(name, c -> IsAlphaChar(c) or IsDigitChar(c) or c = '_');
    hasPlainNames := ForAll(names, IsName) and IsDuplicateFree(names);

    picture := FgCalc("draw", rec(ambient := F, subgroup := H, format := formats.(ending),
        max_nodes := ValueOption("maxNodes")) : fgcalcNames := hasPlainNames);
    if FileString(file, picture) = fail then
        ErrorNoReturn("fgcalc: cannot write ", file);
    fi;
end);
