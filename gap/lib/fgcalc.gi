# FgCalc: a record of GAP objects in, and GAP objects out.

FGCALC.limits := rec(maxSize := "size", maxLetters := "letters", maxMemory := "memory", maxTime := "time");

# The members and the ops in whose results a list of words is an automorphism.
FGCALC.automorphisms := ["automorphism", "automorphisms", "automorphism-stabilizer", "equivalent", "tuple-equivalent",
    "word-equivalent"];

FGCALC.Options := function()
    local members, name, value;
    members := "";
    for name in RecNames(FGCALC.limits) do
        value := ValueOption(name);
        if value <> fail and value <> infinity then
            if not (IsRat(value) or IsFloat(value)) or Float(value) < 0. then
                ErrorNoReturn("fgcalc: the option ", name, " must be a number that is not negative");
            fi;
            if IsFloat(value) then
                value := Rat(value);
            fi;
            members := Concatenation(members, ",\"", name, "\":", String(Int(1000 * value)), "e-3");
        fi;
    od;
    return members;
end;

FGCALC.Names := F -> List(FGCALC.Basis(F), String);

# Sets the ambient group of the context, and the source of its morphism.
FGCALC.FindGroups := function(context, request, shapes)
    local name, map;
    context.group := fail;
    context.source := fail;
    if IsBound(request.images) and IsGeneralMapping(request.images) then
        map := request.images;
        context.group := Range(map);
        context.source := Source(map);
        if not (IsFreeGroup(context.group) and IsFreeGroup(context.source)) then
            ErrorNoReturn("fgcalc: expected a homomorphism of free groups");
        fi;
        request.images := List(FGCALC.Basis(context.source), x -> ImagesRepresentative(map, x));
        if not IsBound(shapes.source) then
            if not IsIdenticalObj(FamilyObj(context.source), FamilyObj(context.group)) or context.source <> context.group then
                ErrorNoReturn("fgcalc: expected a homomorphism of a group to itself");
            fi;
            context.group := context.source;
            context.source := fail;
        fi;
    fi;
    if IsBound(request.source) and IsGroup(request.source) then
        context.source := request.source;
    fi;

    if IsBound(request.ambient) and IsGroup(request.ambient) then
        if not IsFreeGroup(request.ambient) then
            ErrorNoReturn("fgcalc: the ambient group must be free");
        fi;
        context.group := request.ambient;
    fi;
    for name in Concatenation(["images"], Difference(RecNames(shapes), ["coordinates"])) do
        if context.group = fail and IsBound(request.(name)) then
            context.group := FGCALC.GroupAround(request.(name));
        fi;
    od;
end;

FGCALC.HasText := value -> FGCALC.IsText(value) or IsList(value) and ForAny(value, FGCALC.IsText);

FGCALC.EncodeTransitions := {F, edges} -> List(edges, edge -> [edge[1], FGCALC.Letters(F, edge[2]), edge[3]]);

# Replaces the words and subgroups of a request by numbers.
FGCALC.EncodeGroups := function(context, request, shapes)
    local needsNames, name, F, value;
    needsNames := ValueOption("fgcalcNames") = true;
    for name in Intersection(RecNames(request), RecNames(shapes)) do
        value := request.(name);
        F := context.group;
        if name = "subgroup" and context.source <> fail then
            F := context.source;
        fi;

        if shapes.(name) = "Word" then
            request.(name) := FGCALC.Letters(F, value);
        elif shapes.(name) = "Words" then
            request.(name) := FGCALC.EncodeWords(F, value);
        elif shapes.(name) = "Subgroups" and IsList(value) and not IsString(value) then
            request.(name) := List(value, H -> FGCALC.EncodeWords(F, H));
        elif name = "coordinates" then
            request.(name) := FGCALC.EncodeWords(FGCALC.GroupAround(value), value);
        elif name = "transitions" and not IsString(value) then
            request.(name) := FGCALC.EncodeTransitions(F, value);
        elif name in ["language", "other_language"] and IsRecord(value) then
            request.(name) := rec(transitions := FGCALC.EncodeTransitions(F, value.transitions),
                initial := value.initial, terminal := value.terminal);
        fi;
        needsNames := needsNames or FGCALC.HasText(value)
            and (shapes.(name) in ["Word", "Words", "Subgroups"] or name in ["language", "other_language"]);
    od;

    if context.group <> fail and needsNames then
        request.ambient := FGCALC.Names(context.group);
    elif context.group <> fail then
        request.ambient := Length(FGCALC.Basis(context.group));
    fi;
    if context.source <> fail then
        request.source := List([1 .. Length(FGCALC.Basis(context.source))], i -> Concatenation("source", String(i)));
    fi;
end;

FGCALC.EncodeMaps := function(context, request)
    local generators;
    context.carrier := rec();
    if IsBound(request.generators) then
        context.carrier := FGCALC.EncodeGenerators(request, request.op in ["stabilizer", "extend", "malcev"]);
    fi;
    if IsBound(request.element) then
        request.element := FGCALC.Images(context.carrier, request.element);
    fi;
    if IsBound(request.set) and IsList(request.set) and not IsString(request.set) then
        request.set := List(request.set, element -> FGCALC.Images(context.carrier, element));
    fi;

    # A finite group stands for the variety that it generates.
    if IsBound(request.variety) and IsGroup(request.variety) then
        generators := GeneratorsOfGroup(Image(IsomorphismPermGroup(request.variety)));
        request.variety := Concatenation("gen:", JoinStringsWithSeparator(Concatenation(generators, [()]), ";"));
    fi;
end;

# `name` is the member that the value stands in.
FGCALC.Decode := function(context, F, name, value)
    local decoded, member, carrier, points;
    carrier := context.carrier;
    if IsInt(value) and IsBound(carrier.elements) and name in ["element", "elements", "generators"] then
        return carrier.elements[value];
    elif IsList(value) and not IsString(value) then
        decoded := List(value, item -> FGCALC.Decode(context, F, name, item));
        if name in FGCALC.automorphisms and not IsEmpty(decoded) and IsElementOfFreeGroup(decoded[1]) then
            return FGCALC.Homomorphism(F, F, decoded);
        elif name = "inverse" then
            return FGCALC.Homomorphism(context.group, F, decoded);
        fi;
        return decoded;
    elif not IsRecord(value) then
        return value;
    elif not IsBound(value.fg) then
        decoded := rec();
        for member in RecNames(value) do
            decoded.(member) := FGCALC.Decode(context, F, member, value.(member));
        od;
        return decoded;
    elif value.fg = "word" then
        return FGCALC.Word(F, value.letters);
    elif value.fg = "subgroup" then
        return FGCALC.DecodeSubgroup(F, value);
    elif value.fg = "over" and context.source <> fail then
        return FGCALC.Decode(context, context.source, name, value.value);
    elif value.fg = "over" then
        return FGCALC.Decode(context, FreeGroup(value.names), name, value.value);
    fi;

    points := [1 .. Length(value.images)];
    if name = "permutations" then
        return PermList(value.images);
    elif IsBound(carrier.type) then
        return FGCALC.DecodeMap(carrier.type, carrier.points, value.images);
    fi;
    return FGCALC.DecodeMap(context.maps, points, value.images);
end;

FGCALC.Refuse := function(message)
    local name;
    for name in RecNames(FGCALC.limits) do
        message := ReplacedString(message, Concatenation("--max-", FGCALC.limits.(name)), Concatenation("the option ", name));
    od;
    ErrorNoReturn("fgcalc: ", message);
end;

InstallGlobalFunction(FgCalcOps, function()
    FGCALC.EnsureRunning();
    return Set(RecNames(FGCALC.ops));
end);

InstallGlobalFunction(FgCalc, function(op, fields)
    local request, context, tables, reply, note;
    if not IsString(op) or not IsRecord(fields) then
        ErrorNoReturn("fgcalc: expected the name of an op and a record");
    fi;
    FGCALC.EnsureRunning();
    if not IsBound(FGCALC.ops.(op)) then
        ErrorNoReturn("fgcalc: there is no op `", op, "`; FgCalcOps() lists them");
    fi;

    request := ShallowCopy(fields);
    request.op := op;
    context := rec();
    FGCALC.FindGroups(context, request, FGCALC.ops.(op));
    FGCALC.EncodeGroups(context, request, FGCALC.ops.(op));
    FGCALC.EncodeMaps(context, request);

    tables := ForAll([context.group, context.source], F -> F = fail or FGCALC.IsWhole(F));
    reply := FGCALC.Exchange(
        Concatenation(",\"tables\":", String(tables), FGCALC.Options(), ",\"request\":", FGCALC.Json(request)));
    for note in reply.notes do
        Info(InfoFgCalc, 1, note);
    od;
    if IsBound(reply.error) then
        FGCALC.Refuse(reply.error);
    fi;

    context.maps := reply.maps;
    if op = "rewrite" and not IsBound(reply.result.value) then
        # Its words are in the basis of K, even if that has the ambient rank.
        context.group := FreeGroup(Length(reply.names));
    elif context.group = fail and IsBound(reply.names) then
        context.group := FreeGroup(reply.names);
    fi;
    return FGCALC.Decode(context, context.group, op, reply.result);
end);
