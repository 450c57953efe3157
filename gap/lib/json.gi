# Plain data as JSON. A fraction or a float is left for fgcalc to refuse.

FGCALC.JsonString := function(text)
    local json, character;
    json := ShallowCopy("\"");
    for character in text do
        if character in "\"\\" then
            Add(json, '\\');
            Add(json, character);
        elif IntChar(character) < 32 or IntChar(character) = 127 then
            # A pseudo-terminal would act on these.
            Append(json, "\\u00");
            Append(json, HexStringInt(256 + IntChar(character)){[2, 3]});
        else
            Add(json, character);
        fi;
    od;
    Add(json, '"');
    return json;
end;

# The empty list is a string too, unless its representation says otherwise.
FGCALC.IsText := value -> IsString(value) and (IsStringRep(value) or not IsEmpty(value));

FGCALC.Json := function(value)
    local member;
    if IsInt(value) or value = true or value = false then
        return String(value);
    elif value = fail then
        return "null";
    elif FGCALC.IsText(value) then
        return FGCALC.JsonString(value);
    elif IsRat(value) or IsFloat(value) then
        return FGCALC.JsonString(String(value));
    elif IsDenseList(value) then
        return Concatenation("[", JoinStringsWithSeparator(List(value, FGCALC.Json), ","), "]");
    elif IsRecord(value) then
        member := name -> Concatenation(FGCALC.JsonString(name), ":", FGCALC.Json(value.(name)));
        return Concatenation("{", JoinStringsWithSeparator(List(RecNames(value), member), ","), "}");
    fi;
    ErrorNoReturn("fgcalc: expected an integer, a string, a list without holes or a record");
end;
