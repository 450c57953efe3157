//! Cyclic words: cyclic reduction, roots and conjugacy, each in linear time.

use crate::{Letter, Word};

impl Word {
    /// The cyclically reduced c and the shortest g with w = g⁻¹cg, as `(c, g)`.
    ///
    /// ```
    /// # use fg_word::*;
    /// let (core, g) = Word::from_tietze([1, 2, -1])?.cyclic_reduction();
    /// assert_eq!((core.to_tietze(), g.to_tietze()), (vec![2], vec![-1]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cyclic_reduction(&self) -> (Word, Word) {
        let shell = self.0.iter().zip(self.0.iter().rev()).take_while(|(x, y)| **x == y.inverse()).count();
        let end = self.len() - shell;
        (Word(self.0[shell..end].to_vec()), Word(self.0[end..].to_vec()))
    }

    /// The r that is no proper power and the n ≥ 1 with w = rⁿ. The identity gives `(1, 0)`.
    /// Roots are unique: Lyndon and Schupp, *Combinatorial Group Theory*, §I.2.
    ///
    /// ```
    /// # use fg_word::*;
    /// assert_eq!(Word::from_tietze([1, 2, 1, 2])?.root(), (Word::from_tietze([1, 2])?, 2));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn root(&self) -> (Word, usize) {
        let (mut core, conjugator) = self.cyclic_reduction();
        let Some(&border) = borders(&core.0).last() else { return (core, 0) };
        let (length, shift) = (core.len(), core.len() - border);
        let period = if length % shift == 0 { shift } else { length };
        core.0.truncate(period);
        (core.conjugate(&conjugator), length / period)
    }

    /// A word g with g⁻¹wg = `other`, if the two are conjugate: their cyclic reductions are then
    /// rotations of each other.
    ///
    /// ```
    /// # use fg_word::*;
    /// let (u, v) = (Word::from_tietze([1, 1, 2])?, Word::from_tietze([2, 1, 1])?);
    /// assert_eq!(u.conjugator(&v).map(|g| u.conjugate(&g)), Some(v));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn conjugator(&self, other: &Word) -> Option<Word> {
        let ((from, g), (to, h)) = (self.cyclic_reduction(), other.cyclic_reduction());
        if from.len() != to.len() {
            return None;
        }
        if from.is_empty() {
            return Some(Word::identity());
        }
        let borders = borders(&to.0);
        let mut matched = 0;
        let end = from.0.iter().chain(&from.0).position(|&letter| {
            matched = advance(&to.0, &borders, matched, letter);
            matched == to.len()
        })?;
        Some(g.inverse() * &Word(from.0[..end + 1 - to.len()].to_vec()) * &h)
    }
}

/// Knuth, Morris and Pratt's table: the longest proper border of each prefix.
fn borders(pattern: &[Letter]) -> Vec<usize> {
    let mut borders = vec![0; pattern.len()];
    for i in 1..pattern.len() {
        fg_base::checkpoint(i);
        borders[i] = advance(pattern, &borders, borders[i - 1], pattern[i]);
    }
    borders
}

fn advance(pattern: &[Letter], borders: &[usize], mut matched: usize, letter: Letter) -> usize {
    while matched > 0 && pattern[matched] != letter {
        matched = borders[matched - 1];
    }
    matched + usize::from(pattern[matched] == letter)
}
