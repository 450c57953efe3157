# The argument lists of an operation. One that starts from a word may leave out the ambient group.
FGCALC.Signatures := function(operation)
    local names, arguments;
    names := SplitString(operation.arguments, "", ", ");
    arguments := List(names, name -> FGCALC.arguments.(name));
    if names[1] = "g" then
        return [arguments, Concatenation([FGCALC.arguments.F], arguments)];
    fi;
    return [arguments];
end;

Perform(FGCALC.operations, function(operation)
    local signature;
    for signature in FGCALC.Signatures(operation) do
        DeclareOperation(operation.name, List(signature, Last));
    od;
end);
