# Writes the help in doc/ from the table of operations: gap makedoc.g, in this directory.

SetPackagePath("fgcalc", ".");
LoadPackage("fgcalc");

Section := {kind, name, arguments, text} -> Concatenation(
    "<ManSection><", kind, " Name=\"", name, "\" Arg=\"", arguments, "\"/><Description>", text,
    "</Description></ManSection>\n");

Entry := operation -> Section("Oper", operation.name, operation.arguments,
    Concatenation("Returns ", operation.returns, ". The op is <C>", operation.op, "</C>."));

tree := ParseTreeXMLString(ReplacedString(StringFile("doc/main.xml"), "<!-- operations -->",
    Concatenation(List(FGCALC.operations, Entry))));
CheckAndCleanGapDocTree(tree);
SetGapDocLanguage("english");
GAPDoc2TextPrintTextFiles(GAPDoc2Text(tree, Directory("doc")), Directory("doc"));
PrintSixFile("doc/manual.six", tree, "fgcalc");
QuitGap(0);
