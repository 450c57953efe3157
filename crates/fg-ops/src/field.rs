//! The fields of requests. Each is a JSON key in a batch and an option on the command line.

/// How a field's value is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Words of the ambient group, or the subgroup that they generate.
    Words,
    /// One word of the ambient group.
    Word,
    /// A list of subgroups.
    Subgroups,
    /// Any other list, which may be long enough to come from a file.
    Rows,
    /// A number or a name.
    Scalar,
    /// A switch.
    Flag,
}

/// A field of a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "`Field::help` documents each")]
pub enum Field {
    Ambient,
    Subgroup,
    Other,
    Subgroups,
    Word,
    OtherWord,
    Basis,
    Coordinates,
    Images,
    Source,
    Avoid,
    Index,
    Point,
    Pairs,
    Variety,
    Method,
    Matrix,
    OtherMatrix,
    Vector,
    Modulus,
    Rational,
    Transforms,
    Generators,
    ZeroBased,
    Family,
    Table,
    Element,
    Elements,
    Witness,
    Transitions,
    Initial,
    Terminal,
    Seed,
    Count,
    Words,
    Length,
    States,
    Picture,
    Show,
    Tree,
    Classes,
    Title,
    MaxNodes,
    AnyGenerators,
    Classwise,
    UpTo,
    Rank,
    Normal,
    Filling,
    Shard,
    Degree,
    DegreeOnly,
}

impl Field {
    /// The JSON key.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ambient => "ambient",
            Self::Subgroup => "subgroup",
            Self::Other => "other",
            Self::Subgroups => "subgroups",
            Self::Word => "word",
            Self::OtherWord => "other_word",
            Self::Basis => "basis",
            Self::Coordinates => "coordinates",
            Self::Images => "images",
            Self::Source => "source",
            Self::Avoid => "avoid",
            Self::Index => "index",
            Self::Point => "point",
            Self::Pairs => "pairs",
            Self::Variety => "variety",
            Self::Method => "method",
            Self::Matrix => "matrix",
            Self::OtherMatrix => "other_matrix",
            Self::Vector => "vector",
            Self::Modulus => "modulus",
            Self::Rational => "rational",
            Self::Transforms => "transforms",
            Self::Generators => "generators",
            Self::ZeroBased => "zero_based",
            Self::Family => "family",
            Self::Table => "table",
            Self::Element => "element",
            Self::Elements => "elements",
            Self::Witness => "witness",
            Self::Transitions => "transitions",
            Self::Initial => "initial",
            Self::Terminal => "terminal",
            Self::Seed => "seed",
            Self::Count => "count",
            Self::Words => "words",
            Self::Length => "length",
            Self::States => "states",
            Self::Picture => "format",
            Self::Show => "show",
            Self::Tree => "tree",
            Self::Classes => "classes",
            Self::Title => "title",
            Self::MaxNodes => "max_nodes",
            Self::AnyGenerators => "any_generators",
            Self::DegreeOnly => "degree_only",
            Self::Degree => "degree",
            Self::Shard => "shard",
            Self::Filling => "filling",
            Self::Normal => "normal",
            Self::Rank => "rank",
            Self::UpTo => "up_to",
            Self::Classwise => "classwise",
        }
    }

    /// The long option, without its dashes.
    pub fn option(self) -> String {
        if self == Self::Basis { "no-basis".into() } else { self.name().replace('_', "-") }
    }

    /// How its value is written.
    pub fn shape(self) -> Shape {
        self.description().0
    }

    /// What help calls its value.
    pub fn placeholder(self) -> &'static str {
        self.description().1
    }

    /// What it means.
    pub fn help(self) -> &'static str {
        self.description().2
    }

    /// Whether its value can be long enough to come from a file.
    pub fn is_long(self) -> bool {
        !matches!(self.shape(), Shape::Scalar | Shape::Flag)
    }

    fn description(self) -> (Shape, &'static str, &'static str) {
        match self {
            Self::Ambient => (
                Shape::Scalar,
                "RANK|NAMES",
                "The ambient free group, as a rank or names such as x,y; by default the generators that occur",
            ),
            Self::Subgroup => (Shape::Words, "WORDS", "Generators of the subgroup H"),
            Self::Other => (Shape::Words, "WORDS", "Generators of the subgroup K"),
            Self::Subgroups => (
                Shape::Subgroups,
                "SUBGROUP",
                "More subgroups: one for each use of the option, or each line of a file",
            ),
            Self::Word => (Shape::Word, "WORD", "The word g"),
            Self::OtherWord => (Shape::Word, "WORD", "The second word w"),
            Self::Basis => (Shape::Flag, "", "Leave bases out of the answer (in a batch: \"basis\": false)"),
            Self::Coordinates => (
                Shape::Rows,
                "WORDS",
                "Words in the basis of K, whose words are called a, b, c, ... in the order that `fold` lists them",
            ),
            Self::Images => (
                Shape::Words,
                "WORDS",
                "A morphism into the ambient group: the images in order, or arrows such as x -> xy",
            ),
            Self::Source => (
                Shape::Scalar,
                "RANK|NAMES",
                "The free group that the morphism starts from; by default the ambient group",
            ),
            Self::Avoid => (Shape::Words, "WORDS", "Words to keep out"),
            Self::Index => (Shape::Scalar, "N", "The index"),
            Self::Point => (Shape::Scalar, "N", "The base point; by default the first"),
            Self::Pairs => (Shape::Rows, "PAIRS", "Pairs of states, numbered from 0 as `draw` shows them"),
            Self::Variety => (
                Shape::Scalar,
                "V",
                "The pseudovariety: all, p:2, nil, ab, ab:6, ab:2^inf*3 or gen:(1,2,3);(1,2)",
            ),
            Self::Method => (
                Shape::Scalar,
                "NAME",
                "The algorithm, among those that the command names; by default the first",
            ),
            Self::Matrix => (Shape::Rows, "ROWS", "An integer matrix"),
            Self::OtherMatrix => (Shape::Rows, "ROWS", "A second integer matrix"),
            Self::Vector => (Shape::Rows, "ENTRIES", "An integer vector"),
            Self::Modulus => (Shape::Scalar, "N", "Work modulo this number"),
            Self::Rational => (Shape::Flag, "", "Solve over Q"),
            Self::Transforms => (Shape::Flag, "", "Also give the unimodular transforms"),
            Self::Generators => (
                Shape::Rows,
                "MAPS",
                "Maps, as lists of images from 1 with 0 for undefined, as cycles, or as GAP prints them",
            ),
            Self::ZeroBased => (
                Shape::Flag,
                "",
                "Count the points of the input from 0, with - (in JSON, null) for undefined; answers still count from 1",
            ),
            Self::Family => (
                Shape::Scalar,
                "NAME:N",
                "Instead of maps, a named monoid such as T:5; the names are S, T, PT, I, O, POI, PODI, POPI, PORI, Catalan and Brandt",
            ),
            Self::Table => {
                (Shape::Rows, "ROWS", "Instead of maps, a multiplication table with elements counted from 1")
            }
            Self::Element => {
                (Shape::Scalar, "MAP|N", "An element of the monoid: a map, or a number of the table")
            }
            Self::Elements => (Shape::Flag, "", "List the elements"),
            Self::Witness => (Shape::Flag, "", "Give a witness with the answer"),
            Self::Transitions => {
                (Shape::Rows, "FROM WORD TO", "The transitions of an automaton, with states counted from 0")
            }
            Self::Initial => (Shape::Rows, "STATES", "The initial states"),
            Self::Terminal => (Shape::Rows, "STATES", "The terminal states"),
            Self::Seed => (Shape::Scalar, "N", "The seed; by default 0"),
            Self::Count => (Shape::Scalar, "N", "How many samples; by default 1"),
            Self::Words => (Shape::Scalar, "N", "How many generators each sample has; by default 1"),
            Self::Length => (Shape::Scalar, "N", "The length of each word"),
            Self::States => (Shape::Scalar, "N", "The number of states of the Stallings graph"),
            Self::Picture => (Shape::Scalar, "LANGUAGE", "svg, dot or tikz; by default svg"),
            Self::Show => (
                Shape::Scalar,
                "WHAT",
                "graph, or the order of the overgroups, finite-index-extensions or algebraic-extensions; by default graph",
            ),
            Self::Tree => (Shape::Flag, "", "Draw the spanning tree thick"),
            Self::Classes => {
                (Shape::Rows, "LABELS", "A number for each state; states with equal numbers get one colour")
            }
            Self::Title => (Shape::Scalar, "TEXT", "A caption"),
            Self::MaxNodes => (Shape::Scalar, "N", "The most nodes to draw; by default 300"),
            Self::AnyGenerators => {
                (Shape::Flag, "", "Take any generators, and say which basis the answer refers to")
            }
            Self::Classwise => (Shape::Flag, "", "Take each word up to conjugacy"),
            Self::UpTo => {
                (Shape::Scalar, "SYMMETRY", "equality, conjugacy or automorphism; by default equality")
            }
            Self::Rank => (Shape::Scalar, "N", "Only subgroups of this rank"),
            Self::Normal => (Shape::Flag, "", "Only normal subgroups"),
            Self::Filling => (Shape::Flag, "", "Only those that lie in no proper free factor"),
            Self::Shard => (Shape::Scalar, "I/N", "Only one of N parts of the search, counted from 1"),
            Self::Degree => (Shape::Scalar, "N", "The number of points"),
            Self::DegreeOnly => {
                (Shape::Flag, "", "Give the degree alone, since the equation can be exponentially long")
            }
        }
    }
}
