//! Signed permutations of the generators.

use fg_automaton::Letter;

use crate::Word;

/// The letters that become the first, the second, ... generator.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Labelling {
    pub(super) letters: Vec<Letter>,
    /// What each generator becomes.
    labels: Vec<Option<Letter>>,
}

impl Labelling {
    pub(super) fn empty(rank: usize) -> Self {
        Self { letters: Vec::new(), labels: vec![None; rank] }
    }

    pub(super) fn get(&self, letter: Letter) -> Option<Letter> {
        self.labels[letter.generator()].map(|label| if letter.is_inverse() { label.inverse() } else { label })
    }

    /// The label of a letter, which is the next generator if it has none yet.
    pub(super) fn label(&mut self, letter: Letter) -> Letter {
        if let Some(label) = self.get(letter) {
            return label;
        }
        let label = Letter::new(self.letters.len());
        self.letters.push(letter);
        self.labels[letter.generator()] = Some(if letter.is_inverse() { label.inverse() } else { label });
        label
    }

    /// The images of all generators. Those without a label come last, in their order.
    pub(super) fn images(&self) -> Vec<Word> {
        let mut whole = self.clone();
        (0..self.labels.len()).map(|generator| whole.label(Letter::new(generator)).into()).collect()
    }
}
