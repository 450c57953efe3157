//! The grammar of a presentation, which gives an ambient group and relators.
//!
//! | form | from |
//! | --- | --- |
//! | `<a, b \| a^2 = b^3 = 1>`, also with a colon for the bar | papers |
//! | `Group<a, b \| …>`, `quo<F \| …>` | Magma |
//! | `F / [ … ]`, `F.quotient([ … ])`, `FpGroup(F, [ … ])`, `quo(F, [ … ])` | GAP, Sage, SymPy, Oscar |
//! | `Finitely presented group < a, b \| … >` | Sage's output |
//!
//! The forms that take several lines have been rewritten as the first.

use super::list::{Body, Call, enclosed, split, trim, with_depth};
use super::names;
use super::numbers::tietze_list;
use super::token::{Kind, Source, Token};
use crate::Error;

/// What a presentation says about its generators.
pub(super) enum Generators {
    Named(Vec<String>),
    Counted(usize),
    /// It names its free group by a variable.
    Unstated,
}

pub(super) struct Presentation<'a> {
    pub(super) generators: Generators,
    /// The sides of each relation. A relator is a relation with one side.
    pub(super) relations: Vec<Vec<&'a [Token]>>,
}

/// The generators and the list of relations, unread.
type Parts<'a> = (Generators, &'a [Token]);

/// The presentation that a text is, if it is one.
pub(super) fn read<'a>(source: &'a Source<'_>) -> Result<Option<Presentation<'a>>, Error> {
    let tokens = trim(source.tokens());
    let found = match angled(source, tokens)? {
        Some(parts) => Some(parts),
        None => quotient(source, tokens)?,
    };
    let Some((mut generators, mut list)) = found else { return Ok(None) };
    if let (Generators::Unstated, Some(declared)) = (&generators, &source.declared) {
        generators = Generators::Named(declared.clone());
    }

    // A dash says that there are no relations.
    if let [Token { kind: Kind::Minus, .. }] = list {
        list = &[];
    }
    let mut relations = Vec::new();
    for item in Body::argument(list).items(source)? {
        let sides = split(item, Kind::Equals);
        if sides.len() > 1 && sides.iter().any(|side| side.is_empty()) {
            return Err(source.error(item[0].start, "a side of this relation is missing"));
        }
        relations.push(sides);
    }
    Ok(Some(Presentation { generators, relations }))
}

/// Refuses a presentation, where the generators of a subgroup or one word are wanted.
pub(super) fn refuse(source: &Source<'_>) -> Result<(), Error> {
    if read(source)?.is_none() {
        return Ok(());
    }
    let problem = "this is a presentation: it stands for the normal closure of its relators, and a normal closure \
                   is not given by a subgroup's generators (`abelian-invariants` and `abelianization` take relators)";
    Err(source.error(source.tokens()[0].start, problem))
}

/// Reads `<… | …>`, with whatever names it.
fn angled<'a>(source: &'a Source<'_>, tokens: &'a [Token]) -> Result<Option<Parts<'a>>, Error> {
    if tokens.last().is_none_or(|last| last.kind != Kind::Close(b'<')) {
        return Ok(None);
    }
    let open = with_depth(tokens).position(|(token, depth)| depth == 0 && token.kind == Kind::Open(b'<'));
    let (prefix, rest) = tokens.split_at(open.unwrap_or(0));
    let Some((b'<', inside)) = enclosed(rest) else { return Ok(None) };
    let bar = with_depth(inside)
        .position(|(token, depth)| depth == 0 && matches!(token.kind, Kind::Bar | Kind::Colon));
    let Some(bar) = bar else { return Ok(None) };
    let (left, right) = (trim(&inside[..bar]), trim(&inside[bar + 1..]));

    let words: Vec<&str> = trim(prefix).iter().map(|token| source.text(token)).collect();
    Ok(match words[..] {
        [] | ["Group" | "FPGroup"] | ["Finitely", "presented", "group"] | [.., "="] => {
            Some((generators(source, left)?, right))
        }
        ["quo" | "ncl"] => Some((Generators::Unstated, right)),
        _ => None,
    })
}

/// The names before the bar, or their number.
fn generators(source: &Source<'_>, tokens: &[Token]) -> Result<Generators, Error> {
    if let [count @ Token { kind: Kind::Number, .. }] = tokens {
        return Ok(Generators::Counted(source.text(count).parse().unwrap_or(usize::MAX)));
    }

    let mut found = Vec::new();
    for token in tokens {
        match token.kind {
            Kind::Names => found.push(names::declared(source.text(token))),
            Kind::OneName => found.push(names::one_name(source.text(token))),
            Kind::Comma | Kind::LineEnd | Kind::Quote | Kind::Open(b'[') | Kind::Close(b'[') => {}
            _ => {
                return Err(source.error(token.start, "expected the name of a generator of the presentation"));
            }
        }
    }
    let are_positions = !found.is_empty() && found.iter().all(|name| names::dotted(name).is_some());
    Ok(if are_positions { Generators::Counted(found.len()) } else { Generators::Named(found) })
}

/// Reads `F / [ … ]` and the functions that do the same.
fn quotient<'a>(source: &'a Source<'_>, tokens: &'a [Token]) -> Result<Option<Parts<'a>>, Error> {
    if let Some(Call { name, bracket: b'(', arguments }) = Call::of(source, tokens) {
        let list = match (name, &split(arguments, Kind::Comma)[..]) {
            ("quotient", [list]) | ("FpGroup" | "quo" | "FactorGroupFpGroupByRels", [_, list]) => {
                enclosed(list)
            }
            _ => None,
        };
        return Ok(list.map(|(_, list)| (Generators::Unstated, list)));
    }

    let Some(slash) = tokens.iter().position(|token| token.kind == Kind::Divide) else { return Ok(None) };
    let (group, divisor) = (&tokens[..slash], &tokens[slash + 1..]);
    let Some((bracket, mut list)) = enclosed(divisor) else { return Ok(None) };
    let generators = match (group, Call::of(source, group)) {
        (_, Some(Call { name: "FreeGroup" | "F", bracket: b'(', arguments })) => {
            generators(source, arguments)?
        }
        ([name], _) if names_group(source, name, divisor) => Generators::Unstated,
        _ => return Ok(None),
    };

    // Papers double the angle brackets of a normal closure.
    if let (b'<', Some((b'<', inside))) = (bracket, enclosed(list)) {
        list = inside;
    }
    let is_pair =
        |item: &&[Token]| matches!(enclosed(item), Some((b'[', _))) && tietze_list(source, item).is_none();
    if let Some(pair) = split(list, Kind::Comma).into_iter().find(is_pair).filter(|_| bracket == b'[') {
        let problem = "this could be GAP's equation or a commutator: write u = v or Comm(u, v)";
        return Err(source.error(pair[0].start, problem));
    }
    Ok(Some((generators, list)))
}

/// Whether the name before a slash is that of a group. In `c / [a,b]` it is a generator, divided by a commutator.
fn names_group(source: &Source<'_>, name: &Token, divisor: &[Token]) -> bool {
    let name = source.text(name);
    let is_generator = |token: &Token| {
        let run = source.text(token);
        let is_spelt_in = |atom: names::Atom<'_>| atom.text.eq_ignore_ascii_case(name);
        token.kind == Kind::Names && names::atoms(run).any(is_spelt_in)
    };
    let is_declared = source.declared.iter().flatten().any(|declared| declared == name);
    if is_declared || names::dotted(name).is_some() || divisor.iter().any(is_generator) {
        return false;
    }

    // Without a comma, round brackets only group a product.
    let is_product =
        matches!(enclosed(divisor), Some((b'(', inside)) if split(inside, Kind::Comma).len() == 1);
    let is_usual = name.starts_with(['F', 'G', 'H']) || matches!(name, "f" | "g" | "free");
    !is_product && (is_usual || source.declared.is_some())
}
