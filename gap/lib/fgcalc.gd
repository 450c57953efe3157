# The package's own functions and state.
BindGlobal("FGCALC", rec());

DeclareGlobalFunction("FgCalc");
DeclareGlobalFunction("FgCalcOps");
DeclareOperation("DrawStallingsGraph", [IsFreeGroup, IsGroup, IsString]);

DeclareInfoClass("InfoFgCalc");
SetInfoLevel(InfoFgCalc, 1);

# A subgroup whose free generators came from fgcalc.
DeclareFilter("IsSubgroupFromFgCalc");
# One whose free generators fgcalc gives when they are first needed.
DeclareFilter("IsCosetTableFromFgCalc");

DeclareUserPreference(rec(
    package := "fgcalc",
    name := "Executable",
    description := ["The path of the program fgcalc. If it is empty, the program is looked for on the PATH."],
    default := "",
    check := IsString,
));
