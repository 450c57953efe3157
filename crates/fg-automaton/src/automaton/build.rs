//! Laying out an automaton in canonical form.

use std::hash::Hash;

use fg_base::checkpoint;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{InverseAutomaton, State};
use crate::{Action, Budget, Error, Letter, PartialMap};

/// Up to this rank a full row is no larger than a list of letters would be.
const ALWAYS_DENSE: usize = 3;

/// Takes rows in breadth-first order, each in the order of letters.
pub(crate) struct Builder {
    automaton: InverseAutomaton,
    dense: bool,
}

impl Builder {
    pub(crate) fn new(ambient_rank: usize, expected_states: usize) -> Self {
        let dense = ambient_rank <= ALWAYS_DENSE;
        let targets = Vec::with_capacity(expected_states * if dense { 2 * ambient_rank } else { 2 });
        let automaton = InverseAutomaton {
            ambient_rank,
            states: 0,
            edges: 0,
            targets,
            letters: Vec::new(),
            offsets: Vec::new(),
        };
        Self { automaton, dense }
    }

    #[inline(always)]
    pub(crate) fn start_row(&mut self) {
        let automaton = &mut self.automaton;
        automaton.states += 1;
        checkpoint(automaton.states);
        if self.dense {
            // Rows are cleared in bulk, ahead of need.
            let end = automaton.states * 2 * automaton.ambient_rank;
            if end > automaton.targets.len() {
                automaton.targets.resize(automaton.targets.capacity().clamp(end, end + 1024), State::NONE);
            }
        } else {
            automaton.offsets.push(automaton.targets.len());
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, letter: Letter, target: State) {
        let automaton = &mut self.automaton;
        automaton.edges += usize::from(!letter.is_inverse());
        if self.dense {
            automaton.targets[(automaton.states - 1) * 2 * automaton.ambient_rank + letter.index()] = target;
        } else {
            automaton.letters.push(letter);
            automaton.targets.push(target);
        }
    }

    /// The two transitions of a state of degree 2, in any order.
    #[inline(always)]
    pub(crate) fn push_both(&mut self, one: (Letter, State), other: (Letter, State)) {
        let pair = [one, other];
        let first = usize::from(!self.dense && other.0 < one.0);
        self.push(pair[first].0, pair[first].1);
        self.push(pair[1 - first].0, pair[1 - first].1);
    }

    pub(crate) fn memory(&self) -> usize {
        self.automaton.memory()
    }

    pub(crate) fn finish(self) -> InverseAutomaton {
        let mut automaton = self.automaton;
        if self.dense {
            automaton.targets.truncate(automaton.states * 2 * automaton.ambient_rank);
            return automaton;
        }
        automaton.offsets.push(automaton.targets.len());
        let (width, states) = (2 * automaton.ambient_rank, automaton.states);
        if width.saturating_mul(states) > 4 * automaton.edges + 2 * states {
            return automaton;
        }
        let mut targets = vec![State::NONE; width * states];
        for (row, state) in targets.chunks_exact_mut(width).zip(automaton.states()) {
            automaton.transitions(state).for_each(|(letter, target)| row[letter.index()] = target);
        }
        InverseAutomaton { targets, letters: Vec::new(), offsets: Vec::new(), ..automaton }
    }
}

/// A breadth-first search that writes the canonical form. Take a state, then give its transitions in order.
struct Renumbering<'a> {
    builder: Builder,
    numbers: &'a mut [State],
    order: Vec<State>,
    found: usize,
    taken: usize,
}

impl<'a> Renumbering<'a> {
    /// `numbers` must be `NONE` on all that `base` reaches, and is left holding the new numbers.
    fn new(ambient_rank: usize, base: State, expected_states: usize, numbers: &'a mut [State]) -> Self {
        numbers[base] = State::BASE;
        let (builder, order) = (Builder::new(ambient_rank, expected_states), vec![base; expected_states + 2]);
        Self { builder, numbers, order, found: 1, taken: 0 }
    }

    #[inline(always)]
    fn take(&mut self) -> Option<State> {
        (self.taken < self.found).then(|| {
            self.builder.start_row();
            self.taken += 1;
            self.order[self.taken - 1]
        })
    }

    #[inline(always)]
    fn give(&mut self, (letter, target): (Letter, State)) {
        if self.found == self.order.len() {
            self.order.resize(2 * self.found, target);
        }
        // Whether a target is new is a coin toss, so it is written down either way and then counted or not.
        let number = self.numbers[target].min(State(self.found as u32));
        (self.numbers[target], self.order[self.found]) = (number, target);
        self.found += usize::from(number.index() == self.found);
        self.builder.push(letter, number);
    }

    /// The automaton, and the old state of each new one.
    fn finish(mut self) -> (InverseAutomaton, Vec<State>) {
        self.order.truncate(self.found);
        (self.builder.finish(), self.order)
    }
}

/// Runs a `Renumbering`, where `row` lists an old state's transitions in order.
pub(crate) fn renumber<I: Iterator<Item = (Letter, State)>>(
    ambient_rank: usize,
    base: State,
    expected_states: usize,
    numbers: &mut [State],
    row: impl Fn(State) -> I,
) -> (InverseAutomaton, Vec<State>) {
    let mut search = Renumbering::new(ambient_rank, base, expected_states, numbers);
    while let Some(state) = search.take() {
        row(state).for_each(|transition| search.give(transition));
    }
    search.finish()
}

impl InverseAutomaton {
    /// The Schreier graph of the orbit of `start`, where `act(point, generator)` is a permutation for
    /// each generator. `point_bytes` is the heap memory of one point.
    ///
    /// ```
    /// # use fg_automaton::*;
    /// let act = |x: &u32, generator| [x + 1, 3 * x][generator] % 7;
    /// assert_eq!(InverseAutomaton::from_orbit(2, 0, act, 0, &Budget::default())?.state_count(), 7);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_orbit<T: Hash + Eq>(
        ambient_rank: usize,
        start: T,
        mut act: impl FnMut(&T, usize) -> T,
        point_bytes: usize,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let mut meter = budget.meter("enumerating an orbit");
        let bytes = point_bytes
            .saturating_add(ambient_rank.saturating_mul(24))
            .saturating_add(2 * size_of::<T>() + 64);
        meter.hold(1, bytes)?;
        let mut points = IndexSet::<T, FxBuildHasher>::from_iter([start]);
        let mut images = vec![Vec::new(); ambient_rank];
        let mut next = 0;
        while next < points.len() {
            for (generator, images) in images.iter_mut().enumerate() {
                let image = act(&points[next], generator);
                images.push(State::new(points.insert_full(image).0));
                meter.hold(points.len(), bytes)?;
                meter.tick(4 + point_bytes / 8)?;
            }
            next += 1;
        }
        drop(points);
        let action = Action::with_degree(next, images.into_iter().map(PartialMap).collect())?;
        Ok(action.orbit(1)?.into_automaton())
    }
}
