ReadPackage("fgcalc", "lib/process.gi");
ReadPackage("fgcalc", "lib/json.gi");
ReadPackage("fgcalc", "lib/groups.gi");
ReadPackage("fgcalc", "lib/monoids.gi");
ReadPackage("fgcalc", "lib/fgcalc.gi");
ReadPackage("fgcalc", "lib/operations.gi");
