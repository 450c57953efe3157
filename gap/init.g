ReadPackage("fgcalc", "lib/fgcalc.gd");
ReadPackage("fgcalc", "lib/table.g");
ReadPackage("fgcalc", "lib/operations.gd");
