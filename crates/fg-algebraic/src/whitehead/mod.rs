//! Whitehead minimization of Stallings graphs, by minimum cuts (Roig, Ventura and Weil, *On the
//! complexity of the Whitehead minimization problem*).

mod cut;
mod slide;

use std::fmt;

use cut::{Cut, Hypergraph};
use fg_automaton::{InverseAutomaton, Letter, Meter, morphism};

use crate::{Budget, Error, Morphism, Subgroup, Word};

/// Once a move is known, no more than this many multipliers are compared.
const CHOICES: usize = 6;

/// The index that a letter would have if these ascending generators, which include its own, were all.
pub(crate) fn position_among(generators: &[Letter], letter: Letter) -> usize {
    2 * generators.partition_point(|g| g.generator() < letter.generator()) + letter.index() % 2
}

/// A subgroup with the fewest states in the orbit of H under automorphisms; see
/// [`whitehead_minimization`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Minimization {
    minimal: Subgroup,
    /// H is `conjugator` · ψ(`minimal`) · `conjugator`⁻¹, where ψ has these images.
    images: Vec<Word>,
    conjugator: Word,
}

/// Carries H by an automorphism to a subgroup with the fewest states, in time polynomial in both size
/// and rank (Roig, Ventura and Weil, *On the complexity of the Whitehead minimization problem*).
///
/// ```
/// # use fg_algebraic::*;
/// let (f, budget) = (FreeGroup::standard(2)?, Budget::default());
/// let h = f.subgroup(["(a^5 b)^2 a^2"])?;
/// let found = whitehead_minimization(&h, &budget)?;
/// assert_eq!(found.minimal().automaton().state_count(), 4);
/// assert_eq!(&automaton::morphism::image(&found.automorphism(&budget)?, &h, &budget)?, found.minimal());
/// # Ok::<(), Error>(())
/// ```
pub fn whitehead_minimization(subgroup: &Subgroup, budget: &Budget) -> Result<Minimization, Error> {
    let mut meter = budget.meter("Whitehead minimization");
    meter.memory(subgroup.ambient().rank(), 128)?;
    let (core, mut conjugator) = subgroup.automaton().core();
    let mut images: Vec<Word> = subgroup.ambient().alphabet().generators().collect();
    let mut letters = images.len();
    let core = descend(core, 0, &mut meter, |cut, word, tail, meter| {
        let factor = word.substitute(&images, budget)?;
        let inverse = factor.inverse();
        for letter in &cut.letters {
            let image = &mut images[letter.generator()];
            letters -= image.len();
            if letter.is_inverse() {
                *image *= &factor
            } else {
                *image = &inverse * image
            };
            letters += image.len();
            meter.letters(letters)?;
        }
        conjugator *= &tail.substitute(&images, budget)?;
        Ok(meter.letters(conjugator.len())?)
    })?;
    Ok(Minimization { minimal: Subgroup::from_automaton(subgroup.ambient(), core)?, images, conjugator })
}

/// Whether H lies in no proper free factor of its ambient group.
pub(crate) fn fills(subgroup: &Subgroup, budget: &Budget) -> Result<bool, Error> {
    let (rank, mut meter) = (subgroup.ambient().rank(), budget.meter("Whitehead minimization"));
    Ok(descend(subgroup.automaton().core().0, rank, &mut meter, |_, _, _, _| Ok(()))?.support().len() == rank)
}

/// Applies shortening moves until none is left, or fewer than `least` generators occur. `observe` is
/// given each move with the word that it slid along and the tail that it left.
fn descend(
    mut core: InverseAutomaton,
    least: usize,
    meter: &mut Meter<'_>,
    mut observe: impl FnMut(&Cut, &Word, &Word, &mut Meter<'_>) -> Result<(), Error>,
) -> Result<InverseAutomaton, Error> {
    let mut last = Letter::new(0);
    while core.state_count() > 1 {
        meter.memory(core.edge_count(), 256)?;
        meter.tick(8 * core.edge_count())?;
        let hypergraph = Hypergraph::new(&core);
        let (count, start) =
            (hypergraph.generators.len(), hypergraph.generators.partition_point(|&g| g <= last));
        let mut best = None::<Cut>;
        for tried in 0..if count < least { 0 } else { count } {
            if tried >= CHOICES && best.is_some() {
                break;
            }
            meter.tick(8 * hypergraph.size())?;
            last = hypergraph.generators[(start + tried) % count];
            best = best.into_iter().chain(hypergraph.cut((start + tried) % count)).max_by_key(|cut| cut.gain);
        }
        let Some(cut) = best else { break };
        let mut slide = cut.best_power(&core);
        meter.memory(slide.cost(), 128)?;
        let mut image = cut.apply(&core, &slide)?;
        if core.state_count() > 16 * (core.state_count() - image.0.state_count()) {
            let path = cut.common_path(&core);
            if path.word.len() > slide.word.len() {
                let other = cut.apply(&core, &path)?;
                if other.0.state_count() < image.0.state_count() {
                    (slide, image) = (path, other);
                }
            }
        }
        observe(&cut, &slide.word, &image.1, meter)?;
        core = image.0;
    }
    Ok(core)
}

impl Minimization {
    /// The minimal subgroup. Its graph has no tail.
    pub fn minimal(&self) -> &Subgroup {
        &self.minimal
    }

    /// The automorphism that carries H to the minimal subgroup.
    pub fn automorphism(&self, budget: &Budget) -> Result<Morphism, Error> {
        Ok(morphism::inverse(&self.inverse(budget)?, budget)?
            .unwrap_or_else(|| unreachable!("each move is invertible")))
    }

    /// The automorphism that carries the minimal subgroup to H.
    pub fn inverse(&self, budget: &Budget) -> Result<Morphism, Error> {
        let alphabet = self.minimal.ambient().alphabet();
        Ok(Morphism::new(alphabet, alphabet, self.preimages((0..alphabet.rank()).map(Letter::new), budget)?)?)
    }

    /// What these generators were before the minimization.
    pub(crate) fn preimages(
        &self,
        generators: impl Iterator<Item = Letter>,
        budget: &Budget,
    ) -> Result<Vec<Word>, Error> {
        let (back, meter, mut letters) =
            (self.conjugator.inverse(), budget.meter("spelling an automorphism"), 0);
        let spell = |generator: Letter| {
            let word = self.images[generator.generator()].conjugate(&back);
            letters += word.len();
            meter.letters(letters)?;
            Ok(word)
        };
        generators.map(spell).collect()
    }

    /// The least free factor that contains H. A minimal graph uses as few generators as any in its orbit.
    pub(crate) fn least_free_factor(&self, budget: &Budget) -> Result<Subgroup, Error> {
        let basis = self.preimages(self.minimal.automaton().support().into_iter(), budget)?;
        Ok(Subgroup::new(self.minimal.ambient(), &basis)?)
    }
}

impl fmt::Display for Minimization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.minimal.fmt(f)
    }
}
