SetPackageInfo(rec(
    PackageName := "fgcalc",
    Subtitle := "Subgroups of free groups, and kernels of finite monoids",
    Version := "0.1.0",
    Date := "19/12/2026",
    Status := "dev",
    AbstractHTML := "Closures, free factors, algebraic extensions and relative kernels, by the program fgcalc.",

    # GAP insists on addresses, and the package has none yet.
    PackageWWWHome := "https://fgcalc.invalid/",
    README_URL := "https://fgcalc.invalid/",
    PackageInfoURL := "https://fgcalc.invalid/",
    ArchiveURL := "https://fgcalc.invalid/",
    ArchiveFormats := ".tar.gz",

    # The help is text alone.
    PackageDoc := rec(
        HTMLStart := "doc/chap0.txt",
        PDFFile := "doc/chap0.txt",
        BookName := "fgcalc",
        ArchiveURLSubset := ["doc"],
        SixFile := "doc/manual.six",
        LongTitle := "Subgroups of free groups, and kernels of finite monoids",
    ),
    Dependencies := rec(
        GAP := ">= 4.12",
        NeededOtherPackages := [["FGA", ">= 1.4"]],
        SuggestedOtherPackages := [],
        ExternalConditions := ["the program fgcalc"],
    ),
    # The program is looked for at the first call, so that the user can still say where it is.
    AvailabilityTest := ReturnTrue,
    BannerString := "",
    TestFile := "tst/testall.g",
    Keywords := ["free group", "Stallings graph", "profinite topology", "monoid"],
));
