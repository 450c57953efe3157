//! Nielsen reduction, as prefix rewriting.
//!
//! A word v = pq⁻¹ with p longer than q, or as long and later in the order, lets any word that starts
//! with p start with q instead. The tuple is Nielsen reduced when no such rule applies to another
//! word or its inverse. Each move lowers a word's length or, at equal length, one of its halves.

use std::collections::VecDeque;
use std::fmt;

use fg_base::text::Joined;
use rustc_hash::FxHashMap;

use crate::{Alphabet, Budget, Error, Letter, Meter, Word};

/// The side on which a factor is multiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// u becomes vⁿu.
    Left,
    /// u becomes uvⁿ.
    Right,
}

/// Multiplies one word of a tuple by a power of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct NielsenMove {
    /// The position of the word that changes, counted from 0.
    pub target: usize,
    /// The position of the factor.
    pub factor: usize,
    /// The power of the factor.
    pub exponent: i64,
    /// Where the factor goes.
    pub side: Side,
}

/// A Nielsen reduced tuple and the moves that led to it; see [`nielsen_reduction`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NielsenReduction {
    words: Vec<Word>,
    moves: Vec<NielsenMove>,
}

impl NielsenReduction {
    /// The tuple after the moves. Redundant words have become the identity and keep their places.
    pub fn words(&self) -> &[Word] {
        &self.words
    }

    /// The words other than the identity: a Nielsen reduced basis.
    pub fn basis(&self) -> impl Iterator<Item = &Word> {
        self.words.iter().filter(|word| !word.is_empty())
    }

    /// The moves in order.
    pub fn moves(&self) -> &[NielsenMove] {
        &self.moves
    }

    /// Each of [`words`](Self::words) as a word in the original tuple.
    ///
    /// ```
    /// # use fg_word::*;
    /// let (words, budget) = (Alphabet::standard(2)?.parse_list("ab, a", &Budget::default())?, Budget::default());
    /// let reduction = nielsen_reduction(&words, &budget)?;
    /// assert_eq!(reduction.expressions(&budget)?[0].substitute(&words, &budget)?, reduction.words()[0]);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn expressions(&self, budget: &Budget) -> Result<Vec<Word>, Error> {
        let mut meter = budget.meter("replaying Nielsen moves");
        let mut words: Vec<Word> = Alphabet::standard(self.words.len())?.generators().collect();
        let mut letters = words.len();
        for step in &self.moves {
            let factor = words[step.factor].pow(step.exponent, budget)?;
            let target = std::mem::take(&mut words[step.target]);
            letters -= target.len();
            words[step.target] = if step.side == Side::Left { factor * &target } else { target * &factor };
            letters += words[step.target].len();
            meter.letters(letters)?;
            meter.tick(words[step.target].len())?;
        }
        Ok(words)
    }
}

/// Carries a tuple to a Nielsen reduced one (Lyndon and Schupp, *Combinatorial Group Theory*,
/// §I.2).
///
/// ```
/// # use fg_word::*;
/// let (ab, budget) = (Alphabet::standard(2)?, Budget::default());
/// let reduction = nielsen_reduction(&ab.parse_list("a^1000 b, a, ab", &budget)?, &budget)?;
/// assert_eq!(reduction.basis().map(Word::len).collect::<Vec<_>>(), [1, 1]);
/// # Ok::<(), Error>(())
/// ```
pub fn nielsen_reduction(words: &[Word], budget: &Budget) -> Result<NielsenReduction, Error> {
    let mut meter = budget.meter("Nielsen reduction");
    meter.memory(words.iter().map(|word| word.len() + 1).sum(), 64)?;
    let mut tuple = NielsenReduction { words: words.to_vec(), moves: Vec::new() };
    let mut changed = true;
    while std::mem::take(&mut changed) {
        let mut order: Vec<usize> = (0..words.len()).filter(|&i| !tuple.words[i].is_empty()).collect();
        // In this order a rule that applies to a word always comes from an earlier word.
        order.sort_by_cached_key(|&i| {
            let word = &tuple.words[i];
            (word.len(), half(word).max(half(&word.inverse())).to_vec())
        });
        let mut rules = Rules::default();
        for i in order {
            changed |= tuple.rewrite(i, &rules, &mut meter)?;
            rules.add(i, &tuple.words[i]);
        }
    }
    Ok(tuple)
}

fn half(word: &Word) -> &[Letter] {
    &word.letters()[..word.len() / 2]
}

impl NielsenReduction {
    /// Applies rules at both ends of one word until none applies.
    fn rewrite(&mut self, target: usize, rules: &Rules, meter: &mut Meter<'_>) -> Result<bool, Error> {
        let mut word: VecDeque<Letter> = std::mem::take(&mut self.words[target].0).into();
        let mut changed = false;
        meter.tick(word.len())?;
        loop {
            let (side, source) = if let Some(source) = rules.find(word.iter().copied()) {
                (Side::Left, source)
            } else if let Some(source) = rules.find(word.iter().rev().map(|x| x.inverse())) {
                (Side::Right, source)
            } else {
                self.words[target] = Word(word.into());
                return Ok(changed);
            };
            let factor = &self.words[source.generator()];
            meter.tick(factor.len())?;
            let factor = if source.is_inverse() { factor.inverse() } else { factor.clone() };
            for &letter in factor.letters() {
                match side {
                    Side::Left if word.front() == Some(&letter) => drop(word.pop_front()),
                    Side::Left => word.push_front(letter.inverse()),
                    Side::Right if word.back() == Some(&letter.inverse()) => drop(word.pop_back()),
                    Side::Right => word.push_back(letter),
                }
            }
            let exponent = if side == Side::Left { -source.sign() } else { source.sign() };
            let step = NielsenMove { target, factor: source.generator(), exponent, side };
            match self.moves.last_mut() {
                Some(last) if NielsenMove { exponent, ..*last } == step => last.exponent += exponent,
                _ => self.moves.push(step),
            }
            meter.hold(self.moves.len(), 2 * size_of::<NielsenMove>())?;
            changed = true;
        }
    }
}

/// A trie of left-hand sides. A rule is the word it comes from, written as a letter over the tuple,
/// and the least length of a word that it may rewrite.
#[derive(Default)]
struct Rules {
    children: FxHashMap<(u32, Letter), u32>,
    rules: FxHashMap<u32, (Letter, usize)>,
}

impl Rules {
    fn add(&mut self, position: usize, word: &Word) {
        if word.is_empty() {
            return;
        }
        let (source, inverse) = (Letter::new(position), word.inverse());
        for (source, word, mirror) in [(source, word, &inverse), (source.inverse(), &inverse, word)] {
            let mut node = 0;
            for (i, &letter) in word.letters()[..=word.len() / 2].iter().enumerate() {
                if 2 * i == word.len() && half(word) > half(mirror) {
                    self.rules.entry(node).or_insert((source, word.len()));
                }
                let fresh = self.children.len() as u32 + 1;
                node = *self.children.entry((node, letter)).or_insert(fresh);
            }
            self.rules.insert(node, (source, 0));
        }
    }

    fn find(&self, word: impl ExactSizeIterator<Item = Letter>) -> Option<Letter> {
        let (length, mut node) = (word.len(), 0);
        for letter in word {
            node = *self.children.get(&(node, letter))?;
            if let Some(&(source, _)) = self.rules.get(&node).filter(|(_, least)| length >= *least) {
                return Some(source);
            }
        }
        None
    }
}

impl fmt::Display for NielsenMove {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (target, factor, exponent) = (self.target + 1, self.factor + 1, self.exponent);
        match self.side {
            Side::Left => write!(f, "u{target} -> u{factor}^{exponent} u{target}"),
            Side::Right => write!(f, "u{target} -> u{target} u{factor}^{exponent}"),
        }
    }
}

impl fmt::Display for NielsenReduction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} after {} moves", Joined(&self.words, ", "), self.moves.len())
    }
}
