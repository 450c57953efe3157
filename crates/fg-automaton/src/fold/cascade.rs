//! Identifications that bring on others.
//!
//! In a closure each identification may reveal just one more, and a search of the whole graph for each is
//! quadratic. But a cycle that is new in the graph's product with itself crosses an edge that the folding has
//! moved. So after each identification a short search runs from those edges.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Engine;
use crate::{Budget, Error, InverseAutomaton, Letter, Meter, State, Word};

/// A letter with more edges than this, or a cycle further away, is left to the search of the whole graph.
const PARTNERS: usize = 24;
const PAIRS: usize = 256;

/// A graph in which states are identified, for the closures in `fg-algebraic`.
#[derive(Debug)]
pub struct Cascade<'a> {
    engine: Engine<()>,
    /// The sources of the edges of each letter.
    sources: FxHashMap<Letter, Vec<State>>,
    moved: Vec<(State, Letter)>,
    meter: Meter<'a>,
}

impl<'a> Cascade<'a> {
    /// Starts from an automaton, whose states keep their numbers.
    pub fn new(automaton: &InverseAutomaton, budget: &'a Budget) -> Self {
        let mut sources = FxHashMap::<Letter, Vec<State>>::default();
        for (from, letter, to) in automaton.edges() {
            for (letter, source) in [(letter, from), (letter.inverse(), to)] {
                let known = sources.entry(letter).or_default();
                known.extend((known.len() <= PARTNERS).then_some(source));
            }
        }
        sources.retain(|_, known| known.len() <= PARTNERS);
        Self {
            engine: Engine::from_automaton(automaton),
            sources,
            moved: Vec::new(),
            meter: budget.meter("closing a subgroup"),
        }
    }

    /// The number of states that are still distinct.
    pub fn class_count(&self) -> usize {
        self.engine.classes
    }

    /// Identifies two states, and then whatever the changes reveal: two states that read one loop or, with
    /// `roots_only`, two states that a root of a loop joins.
    pub fn identify(&mut self, p: State, q: State, roots_only: bool) -> Result<(), Error> {
        p.max(q).check(self.engine.state_count())?;
        if self.sources.is_empty() {
            self.engine.identify(p, q, false);
            return Ok(());
        }

        self.moved = self.engine.identify_and_trace(p, q);
        while let Some((state, letter)) = self.moved.pop() {
            for partner in self.sources.get(&letter).cloned().unwrap_or_default() {
                let pair = (self.engine.root(state), self.engine.root(partner));
                let Some(word) = self.common_loop(pair, letter)? else { continue };
                let found = if roots_only { self.joined_by_root(pair, &word) } else { Some(pair) };
                if let Some((p, q)) = found {
                    let moved = self.engine.identify_and_trace(p, q);
                    self.moved.extend(moved);
                }
            }
        }
        Ok(())
    }

    fn joined_by_root(&self, (p, q): (State, State), word: &Word) -> Option<(State, State)> {
        let root = word.root().0;
        let read = |from| root.letters().iter().try_fold(from, |at, &letter| self.engine.step(at, letter));
        [p, q].into_iter().find_map(|state| Some((state, read(state).filter(|&end| end != state)?)))
    }

    /// A loop that two distinct states both read, and that starts with `first`, if one is near.
    fn common_loop(&mut self, start: (State, State), first: Letter) -> Result<Option<Word>, Error> {
        // Each pair with the pair before it and the letter from there.
        let mut reached = IndexMap::<_, (usize, Letter), FxBuildHasher>::from_iter([(start, (0, first))]);
        let spell = |reached: &IndexMap<_, (usize, Letter), _>, at: usize| -> Word {
            let steps = std::iter::successors(Some(at), |&at| Some(reached[at].0)).take_while(|&at| at != 0);
            steps.map(|at| reached[at].1.inverse()).collect::<Word>().inverse()
        };

        let mut letters = vec![first];
        let mut next = 0;
        while let Some((&(p, q), &(_, last))) =
            reached.get_index(next).filter(|_| start.0 != start.1 && next < PAIRS)
        {
            if next > 0 {
                let lighter = if self.engine.burden(p) <= self.engine.burden(q) { p } else { q };
                self.engine.for_each_transition(lighter, |(letter, _)| {
                    letters.extend((letter != last.inverse()).then_some(letter))
                });
            }
            self.meter.tick(letters.len() + 1)?;
            for letter in letters.drain(..) {
                let Some(target) = self.engine.step(p, letter).zip(self.engine.step(q, letter)) else {
                    continue;
                };
                if let Some(known) = reached.get_index_of(&target) {
                    return Ok(Some(
                        spell(&reached, next) * &letter.into() * &spell(&reached, known).inverse(),
                    ));
                }
                reached.insert(target, (next, letter));
            }
            next += 1;
        }
        Ok(None)
    }

    /// The folded graph.
    pub fn into_automaton(self) -> InverseAutomaton {
        self.engine.into_automaton(State::BASE)
    }
}
