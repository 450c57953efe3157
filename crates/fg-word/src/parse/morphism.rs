//! Reading morphisms.

use super::infer::Mentions;
use super::program::Program;
use super::token::{Source, TASK, Token};
use super::{arrows, expression};
use crate::{Alphabet, Budget, Error, Morphism};

impl Morphism {
    /// Reads a morphism into `target`: arrows in any order, as in `x -> y x, y -> x`; GAP's
    /// `[ f1, f2 ] -> [ f1*f2, f2 ]`; or just the images in order.
    ///
    /// The source is by default the target or, if the arrows start from none of its generators, the group
    /// on those that they start from.
    ///
    /// ```
    /// # use fg_word::*;
    /// let (ab, budget) = (Alphabet::standard(2)?, Budget::default());
    /// assert_eq!(Morphism::parse(r"b \mapsto a, a \mapsto a^2", None, &ab, &budget)?.to_string(), "a -> a^2, b -> a");
    /// assert_eq!(Morphism::parse("x -> ab", None, &ab, &budget)?.source().rank(), 1);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn parse(
        text: &str,
        source: Option<&Alphabet>,
        target: &Alphabet,
        budget: &Budget,
    ) -> Result<Self, Error> {
        let pasted = Source::new(text, budget)?;
        if !arrows::has_arrows(&pasted) {
            return Self::new(source.unwrap_or(target), target, target.parse_list(text, budget)?);
        }
        let rules = arrows::rules(&pasted)?;
        let generators: Vec<&[Token]> = rules.iter().map(|rule| rule.generator).collect();
        let images: Vec<&[Token]> = rules.iter().map(|rule| rule.image).collect();
        let read = |parts: &[&[Token]], alphabet: &Alphabet| {
            let mut program = Program::default();
            for part in parts {
                expression::compile(&pasted, part, alphabet, &mut program, &budget.meter(TASK))?;
            }
            program.run(budget)
        };

        let starts_in_target = generators.iter().any(|&generator| read(&[generator], target).is_ok());
        let source = match source {
            Some(source) => source.clone(),
            None if starts_in_target => target.clone(),
            None => Mentions::alphabet_of(&pasted, &generators, budget)?,
        };
        budget.meter(TASK).memory(source.rank(), 64)?;
        let mut given = vec![Vec::new(); source.rank()];
        for ((word, tokens), image) in
            read(&generators, &source)?.iter().zip(&generators).zip(read(&images, target)?)
        {
            match word.letters() {
                [letter] if !letter.is_inverse() => given[letter.generator()].push(image),
                _ => {
                    let start = tokens.first().map_or(0, |token| token.start);
                    return Err(pasted.error(start, "an arrow must start from a generator"));
                }
            }
        }

        if let Some((images, name)) = given.iter().zip(source.names()).find(|(images, _)| images.len() != 1) {
            return Err(Error::ArrowCount { name: name.into(), count: images.len() });
        }
        Self::new(&source, target, given.into_iter().flatten().collect())
    }
}
