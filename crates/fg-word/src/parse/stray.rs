//! Generators that the inference finds, but that the writer is unlikely to have meant.
//!
//! Any letter is a generator, any capital an inverse and any digit an index, so nearly every text parses. What
//! was inferred shows when the text meant something else.

use std::collections::BTreeSet;

use super::prose::Letters;
use crate::Budget;

/// Capitals that name groups more often than inverses.
const GROUPS: &str = "FGHKN";
/// Letters that are often given an index, so that `f2` alone is a name.
const INDEXED: &str = "efgsxy";

/// How the letters of some texts are written.
#[derive(Default)]
pub(super) struct Spellings {
    lower: Letters,
    capitals: Letters,
    /// The letters that occur without an index.
    bare: Letters,
    /// The names whose digits follow the letter directly, as in `a2`, in lower case.
    with_digits: BTreeSet<String>,
    /// Whether some power is written as one.
    pub(super) has_powers: bool,
}

impl Spellings {
    /// Takes in a run of letters without any index.
    pub(super) fn add_letters(&mut self, [lower, capitals]: [Letters; 2]) {
        self.lower.add(lower);
        self.capitals.add(capitals);
        self.bare.add(lower);
        self.bare.add(capitals);
    }

    /// Takes in one letter and its index, if it has one.
    pub(super) fn add_atom(&mut self, atom: &str) {
        let [lower, capitals] = Letters::by_case(atom);
        self.lower.add(lower);
        self.capitals.add(capitals);
        match atom.as_bytes() {
            [_] => self.bare.add(Letters::of(atom)),
            [_, digits @ ..] if digits.iter().all(u8::is_ascii_digit) => {
                _ = self.with_digits.insert(atom.to_lowercase())
            }
            _ => {}
        }
    }

    pub(super) fn note_strays(&self, budget: &Budget) {
        if let Some(letter) = self.stray_capitals().names().next() {
            let capital = letter.to_uppercase();
            budget.note(&format!(
                "`{capital}` is read as the inverse of a generator `{letter}`, which occurs nowhere else; \
                 if that is meant, state the ambient group"
            ));
        }
        if let Some(name) = self.lost_exponent() {
            let (letter, digits) = name.split_at(1);
            budget.note(&format!(
                "`{name}` is read as one generator; if it is a power write {letter}^{digits}, and else state the ambient group"
            ));
        }
    }

    /// The letters that occur only as capitals, and far from the others in the alphabet: the `U` in `aUb`.
    fn stray_capitals(&self) -> Letters {
        // Without any lower case, the first letter stands for the generators, unless it looks like a group.
        let mut generators = self.lower;
        if generators.is_empty() {
            let first = self.capitals.without(Letters::of(GROUPS)).names().next();
            generators = Letters::of(&first.unwrap_or_default());
        }
        self.capitals.without(generators.with_neighbours(self.capitals))
    }

    /// A name such as `a2` that is likelier a power whose raising was lost, as in a copy from a PDF.
    fn lost_exponent(&self) -> Option<&str> {
        // No one writes the exponents 0 and 1, so they show a family of names.
        let mut families = Letters::default();
        let mut all = self.bare;
        for name in &self.with_digits {
            all.add(Letters::of(name));
            if matches!(&name[1..], "0" | "1") {
                families.add(Letters::of(name));
            }
        }

        let is_suspect = |name: &&str| {
            let letter = Letters::of(name);
            let is_usual_name = Letters::of(INDEXED).contains(letter) && letter.contains(all);
            !families.meets(letter) && (self.bare.meets(letter) || !(self.has_powers || is_usual_name))
        };
        self.with_digits.iter().map(String::as_str).find(is_suspect)
    }
}
