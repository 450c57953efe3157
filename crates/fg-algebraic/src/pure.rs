//! Purity: closure under roots.
//!
//! H lacks a root exactly if some word permutes a set of states non-trivially. A high power of that word
//! has a set of images which it permutes too, so only the sets Q·w are searched. They can be
//! exponentially many.

use std::fmt;

use fg_automaton::{InverseAutomaton, Letter};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::pairs::loop_through;
use crate::{Budget, Error, State, Subgroup, Word, malnormal_closure};

/// A word outside H with a power inside.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// The word.
    pub word: Word,
    /// Its least positive power in H.
    pub exponent: usize,
}

/// A witness that H is not pure, or `None` if it is (RV, Proposition 1.11, has the definition).
///
/// ```
/// # use fg_algebraic::*;
/// let h = FreeGroup::standard(2)?.subgroup(["a^3", "b"])?;
/// assert_eq!(missing_root(&h, &Budget::default())?.map(|root| root.exponent), Some(3));
/// # Ok::<(), Error>(())
/// ```
pub fn missing_root(subgroup: &Subgroup, budget: &Budget) -> Result<Option<Root>, Error> {
    // Every root lies in the malnormal closure, in whose basis the graph is often far smaller.
    let closure = malnormal_closure(subgroup, budget)?;
    if closure == *subgroup {
        return Ok(None);
    }
    let coordinates = closure.coordinates()?;
    let inside = coordinates.rewrite(subgroup)?;
    let Some((state, word)) = rotation(inside.automaton(), budget)? else { return Ok(None) };
    let orbit = std::iter::successors(Some(state), |&at| {
        inside.automaton().read(at, &word).filter(|&next| next != state)
    });
    let root = word.conjugate(&inside.automaton().spanning_tree().path(state).inverse());
    Ok(Some(Root { word: coordinates.expand_word(&root, budget)?, exponent: orbit.count() }))
}

/// Whether gⁿ ∈ H implies g ∈ H; see [`missing_root`].
///
/// ```
/// # use fg_algebraic::*;
/// assert!(is_pure(&FreeGroup::standard(2)?.subgroup(["a", "baB"])?, &Budget::default())?);
/// # Ok::<(), Error>(())
/// ```
pub fn is_pure(subgroup: &Subgroup, budget: &Budget) -> Result<bool, Error> {
    Ok(missing_root(subgroup, budget)?.is_none())
}

/// The least pure subgroup that contains H. Each root added merges two states, so adding them ends.
///
/// ```
/// # use fg_algebraic::*;
/// let f = FreeGroup::standard(2)?;
/// assert_eq!(pure_closure(&f.subgroup(["a^2", "b a^3 B"])?, &Budget::default())?, f.subgroup(["a", "baB"])?);
/// # Ok::<(), Error>(())
/// ```
pub fn pure_closure(subgroup: &Subgroup, budget: &Budget) -> Result<Subgroup, Error> {
    let mut closure = subgroup.clone();
    while let Some(root) = missing_root(&closure, budget)? {
        closure = closure.join(&Subgroup::new(subgroup.ambient(), &[root.word])?)?;
    }
    Ok(closure)
}

/// A set's states in the order in which they were carried from the first set of its component, and the
/// move that carried them last.
type Visit = (Vec<State>, Option<(usize, Letter)>);

/// A state, and a word that moves it along a cycle.
fn rotation(automaton: &InverseAutomaton, budget: &Budget) -> Result<Option<(State, Word)>, Error> {
    let (mut meter, mut held) = (budget.meter("searching for a root"), 0);
    let mut sets = IndexMap::<Vec<State>, Visit, FxBuildHasher>::default();
    let mut pending: Vec<Vec<State>> = vec![automaton.states().collect()];
    while let Some(first) = pending.pop() {
        if sets.contains_key(&first) {
            continue;
        }
        let mut from = sets.insert_full(first.clone(), (first.clone(), None)).0;
        while from < sets.len() {
            let mut moves: Vec<(Letter, State)> =
                sets[from].0.iter().flat_map(|&state| automaton.transitions(state)).collect();
            moves.sort_by_key(|&(letter, _)| letter);
            held += 8 * moves.len() + 256;
            meter.hold(sets.len(), 0)?;
            meter.memory(held, 1)?;
            meter.tick(4 * moves.len())?;
            for group in moves.chunk_by(|x, y| x.0 == y.0).filter(|group| group.len() > 1) {
                let (letter, tuple): (Letter, Vec<State>) =
                    (group[0].0, group.iter().map(|&(_, state)| state).collect());
                let mut set = tuple.clone();
                set.sort_unstable();
                if set.len() < first.len() {
                    pending.push(set);
                } else if let Some((to, _, (known, _))) = sets.get_full(&set) {
                    if let Some(moved) = known.iter().zip(&tuple).position(|(x, y)| x != y) {
                        return Ok(Some((first[moved], loop_through(|at| sets[at].1, from, letter, to))));
                    }
                } else {
                    sets.insert(set, (tuple, Some((from, letter))));
                }
            }
            from += 1;
        }
    }
    Ok(None)
}

impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the root {} with the exponent {}", self.word, self.exponent)
    }
}
