//! The grammar of a morphism: `x -> y x, y -> x`, or GAP's `[ f1, f2 ] -> [ f1*f2, f2 ]`.

use super::list::{self, enclosed, trim, with_depth};
use super::token::{Kind, Source, Token};
use crate::Error;

/// A generator and its image.
pub(super) struct Rule<'a> {
    pub(super) generator: &'a [Token],
    pub(super) image: &'a [Token],
}

pub(super) fn has_arrows(source: &Source<'_>) -> bool {
    source.tokens().iter().any(|token| token.kind == Kind::Arrow)
}

fn split_at_arrow(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let arrow = with_depth(tokens).position(|(token, depth)| depth == 0 && token.kind == Kind::Arrow)?;
    Some((trim(&tokens[..arrow]), trim(&tokens[arrow + 1..])))
}

pub(super) fn rules<'a>(source: &'a Source<'_>) -> Result<Vec<Rule<'a>>, Error> {
    let tokens = trim(source.tokens());
    let items = |tokens: &'a [Token]| list::body(source, tokens)?.items(source);

    let lists = split_at_arrow(tokens).filter(|(left, right)| enclosed(left).and(enclosed(right)).is_some());
    if let Some((left, right)) = lists {
        let (generators, images) = (items(left)?, items(right)?);
        if generators.len() != images.len() {
            return Err(source.error(right[0].start, "the generators and their images differ in number"));
        }
        return Ok(generators
            .into_iter()
            .zip(images)
            .map(|(generator, image)| Rule { generator, image })
            .collect());
    }

    let rule = |item: &'a [Token]| match split_at_arrow(item) {
        Some((generator @ [_, ..], image @ [_, ..])) => Ok(Rule { generator, image }),
        _ => Err(source.error(item.first().map_or(0, |token| token.start), "expected GENERATOR -> IMAGE")),
    };
    items(tokens)?.into_iter().map(rule).collect()
}
