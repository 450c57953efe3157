//! The grammar of a list of words.

use super::expression::{identity_call, tietze_list};
use super::token::{Kind, LEFT_OUT, Source, Token};
use crate::{Budget, Error};

/// Functions whose arguments generate a subgroup.
const GROUP: [&str; 4] = ["Group", "GroupWithGenerators", "GroupByGenerators", "subgroup"];
/// The same, after a first argument for the ambient group.
const SUBGROUP: [&str; 2] = ["Subgroup", "SubgroupNC"];

/// Drops line ends at the start, and those and closing punctuation at the end.
pub(super) fn trim(mut tokens: &[Token]) -> &[Token] {
    while let [Token { kind: Kind::LineEnd, .. }, rest @ ..]
    | [rest @ .., Token { kind: Kind::LineEnd | Kind::Semicolon | Kind::Period, .. }] = tokens
    {
        tokens = rest;
    }
    tokens
}

/// Each token with the number of brackets around it.
pub(super) fn with_depth(tokens: &[Token]) -> impl Iterator<Item = (&Token, usize)> {
    tokens.iter().scan(0_usize, |depth, token| {
        *depth = depth.saturating_sub(usize::from(matches!(token.kind, Kind::Close(_))));
        let around = *depth;
        *depth += usize::from(matches!(token.kind, Kind::Open(_)));
        Some((token, around))
    })
}

/// The bracket that encloses all of `tokens`, and what is inside it.
pub(super) fn enclosed(tokens: &[Token]) -> Option<(u8, &[Token])> {
    let [Token { kind: Kind::Open(bracket), .. }, inside @ .., last] = tokens else { return None };
    let whole = with_depth(tokens).filter(|(_, depth)| *depth == 0).count() == 2;
    (whole && last.kind == Kind::Close(*bracket)).then(|| (*bracket, trim(inside)))
}

fn count_commas(tokens: &[Token]) -> usize {
    with_depth(tokens).filter(|(token, depth)| *depth == 0 && token.kind == Kind::Comma).count()
}

/// The list inside its wrapper.
#[derive(Default)]
pub(super) struct Body<'a> {
    pub(super) tokens: &'a [Token],
    is_wrapped: bool,
    /// Whether the wrapper is GAP's or Magma's, where names side by side are no product.
    pub(super) is_constructor: bool,
    /// The g of `H^g`, or nothing.
    pub(super) conjugator: &'a [Token],
    /// The bracket of `[u,v]` or `(u,v)`, which GAP and Magma also use for a commutator.
    pair: Option<&'a Token>,
}

pub(super) fn body<'a>(source: &Source<'_>, tokens: &'a [Token]) -> Result<Body<'a>, Error> {
    let tokens = trim(tokens);
    let caret = with_depth(tokens).position(|(token, depth)| depth == 0 && token.kind == Kind::Caret);
    if let Some((subgroup, [caret, conjugator @ ..])) = caret.map(|at| tokens.split_at(at))
        && let Some(body) = wrapped_subgroup(source, subgroup)?
    {
        let is_one_factor =
            enclosed(conjugator).is_some() || matches!(conjugator, [Token { kind: Kind::Names, .. }]);
        if !is_one_factor {
            return Err(source.error(caret.end, "expected one conjugator, as in H^b or H^(a*b),"));
        }
        return Ok(Body { conjugator, ..body });
    }
    if let Some(body) = wrapped_subgroup(source, tokens)? {
        return Ok(body);
    }

    let bare = Body { tokens, ..Body::default() };
    let Some((bracket, inside)) = enclosed(tokens) else { return Ok(bare) };
    let commas = count_commas(inside);
    let is_one_word = tietze_list(source, tokens).is_some() || (bracket == b'(' && commas == 0);
    if is_one_word && !inside.is_empty() {
        return Ok(bare);
    }
    let is_pair = matches!(bracket, b'[' | b'(')
        && commas == 1
        && inside.last().is_some_and(|token| !matches!(token.kind, Kind::Comma | Kind::Quote))
        && tietze_list(source, inside).is_none();
    Ok(Body { tokens: inside, is_wrapped: true, pair: tokens.first().filter(|_| is_pair), ..Body::default() })
}

/// The generators in `<…>`, `Group(…)`, `Subgroup(F, …)`, `F.subgroup(…)`, `sub<F | …>`, or in the
/// description of a free group.
fn wrapped_subgroup<'a>(source: &Source<'_>, tokens: &'a [Token]) -> Result<Option<Body<'a>>, Error> {
    let angled = enclosed(tokens).filter(|(bracket, _)| *bracket == b'<').map(|(_, inside)| inside);
    if let Some(tokens) = described_free_group(source, angled.unwrap_or(tokens)) {
        return Ok(Some(Body { tokens, is_wrapped: true, is_constructor: true, ..Body::default() }));
    } else if let Some(tokens) = angled {
        return Ok(Some(Body { tokens, is_wrapped: true, ..Body::default() }));
    }

    let method = match tokens {
        [_, Token { kind: Kind::Period, .. }, method @ ..] => method,
        _ => tokens,
    };
    let Some((name, call)) = method.split_first() else { return Ok(None) };
    let arguments = match (source.text(name), enclosed(trim(call))) {
        (name, Some((b'(', list))) if GROUP.contains(&name) => list,
        (name, Some((b'(', [_, comma, list @ ..])))
            if SUBGROUP.contains(&name) && comma.kind == Kind::Comma =>
        {
            trim(list)
        }
        ("sub", Some((b'<', [_, bar, list @ ..]))) if bar.kind == Kind::Bar => trim(list),
        _ => return Ok(None),
    };
    if let Some((b'<', _)) = enclosed(arguments) {
        return Err(source.error(arguments[0].start, LEFT_OUT));
    }

    // GAP's second argument is the identity.
    let second = with_depth(arguments).position(|(token, depth)| depth == 0 && token.kind == Kind::Comma);
    let first = second.map(|comma| arguments.split_at(comma)).filter(|(_, rest)| {
        let identity = trim(&rest[1..]);
        identity_call(source, identity) == Some(identity.len())
            || matches!(identity, [Token { kind: Kind::Identity, .. }])
    });
    let list = enclosed(first.map_or(arguments, |(first, _)| first));
    let list = list.filter(|(bracket, _)| matches!(bracket, b'[' | b'{'));
    let tokens = list.map_or(arguments, |(_, inside)| inside);
    Ok(Some(Body { tokens, is_wrapped: true, is_constructor: true, ..Body::default() }))
}

/// The generators in GAP's and SymPy's `free group on the generators […]` and in Sage's `Free Group on
/// generators {…}`.
fn described_free_group<'a>(source: &Source<'_>, tokens: &'a [Token]) -> Option<&'a [Token]> {
    if !source.text(tokens.first()?).eq_ignore_ascii_case("free") {
        return None;
    }
    let length = tokens.iter().take_while(|token| matches!(token.kind, Kind::Names | Kind::LineEnd)).count();
    let names = tokens[..length].iter().filter(|token| token.kind == Kind::Names);
    let phrase: Vec<String> = names.map(|token| source.text(token).to_lowercase()).collect();
    match phrase.join(" ").as_str() {
        "free group on the generators" | "free group on generators" => Some(enclosed(&tokens[length..])?.1),
        "free group of rank zero" => Some(&tokens[length..]),
        _ => None,
    }
}

impl<'a> Body<'a> {
    /// Takes `[u, v]` for a list where a system printed it, or where its spelling and a note allow.
    pub(super) fn check_pair(&self, source: &Source<'_>, budget: &Budget) -> Result<(), Error> {
        let Some(bracket) = self.pair else { return Ok(()) };
        let is_padded = !source.between(bracket, &self.tokens[0]).is_empty();
        let is_starred =
            self.tokens.iter().any(|token| token.kind == Kind::Times || source.text(token) == "**");
        if source.is_code && bracket.kind == Kind::Open(b'[') {
            Ok(())
        } else if (is_padded || is_starred || source.is_code) && budget.takes_notes() {
            budget.note("two words in brackets are read as a list; their commutator is written <[u,v]>");
            Ok(())
        } else {
            let problem = "this could be a list of two words or their commutator: write <u, v> or <[u,v]>";
            Err(source.error(bracket.start, problem))
        }
    }

    /// The tokens of each item. An empty one stands for the identity.
    pub(super) fn items(&self, source: &Source<'_>) -> Result<Vec<&'a [Token]>, Error> {
        let tokens = self.tokens;
        let has_commas = count_commas(tokens) > 0;
        let mut items = Vec::new();
        let mut start = 0;
        let mut last: Option<&Token> = None;
        for (i, (token, depth)) in with_depth(tokens).enumerate() {
            if token.kind == Kind::LineEnd {
                continue;
            }
            let previous = last.replace(token).filter(|previous| ends_word(previous.kind));
            if depth > 0 {
                continue;
            }
            if matches!(token.kind, Kind::Comma | Kind::Semicolon) {
                items.push(&tokens[start..i]);
                start = i + 1;
                continue;
            }

            let Some(previous) = previous.filter(|_| starts_word(token.kind)) else { continue };
            let is_on_new_line = tokens[i - 1].kind == Kind::LineEnd;
            if is_on_new_line && !self.is_wrapped {
                items.push(&tokens[start..i]);
                start = i;
            } else if is_on_new_line && (self.is_constructor || !has_commas) {
                return Err(source.error(token.start, "expected a comma, or `*` to continue the word,"));
            } else if !is_on_new_line && source.between(previous, token).contains('\t') {
                let problem = "a tab could part two words or two factors: write a comma or a space";
                return Err(source.error(previous.end, problem));
            }
        }
        items.push(&tokens[start..]);
        Ok(items.into_iter().map(trim).filter(|item| !item.is_empty()).map(unquote).collect())
    }
}

pub(super) fn unquote(item: &[Token]) -> &[Token] {
    match item {
        [Token { kind: Kind::Quote, .. }, word @ .., Token { kind: Kind::Quote, .. }] => word,
        _ => item,
    }
}

fn is_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Names | Kind::OneName | Kind::Chain(_) | Kind::Number | Kind::Identity | Kind::Quote)
}

fn ends_word(kind: Kind) -> bool {
    is_operand(kind) || matches!(kind, Kind::Close(_) | Kind::Superscript)
}

fn starts_word(kind: Kind) -> bool {
    is_operand(kind) || matches!(kind, Kind::Open(_))
}
