//! Monoids and their kernels.

use std::collections::BTreeMap;

use fg_monoid::{
    Action, Green, GreenCounts, Kernel, MalcevWitness, RationalLanguage, Side, Supernatural,
    in_malcev_product, malcev_witness,
};
use fg_topology::Variety;

use super::linalg::exponent;
use super::op::{Op, Run};
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::field::Field;
use crate::held::Listing;
use crate::input::Input;

pub(super) const OPS: &[Op] = &[
    Op {
        name: "monoid",
        fields: &[
            Field::Generators,
            Field::Family,
            Field::Table,
            Field::Subgroup,
            Field::Elements,
            Field::ZeroBased,
            Field::Ambient,
        ],
        about: "The size, idempotents and Green's classes of a monoid; `subgroup` gives its transition monoid",
        result: "{size, generators, idempotents, r_classes, l_classes, h_classes, j_classes, inverse}; if asked, elements, each {element, word, idempotent, r_class, l_class, j_class, right, left}, all counted from 1",
        example: "--family POI:3",
        run: Run::Whole(monoid),
    },
    Op {
        name: "kernel",
        fields: &[
            Field::Generators,
            Field::Family,
            Field::Table,
            Field::Subgroup,
            Field::Variety,
            Field::Elements,
            Field::ZeroBased,
            Field::Ambient,
        ],
        about: "The kernel of a monoid relative to V",
        result: "{monoid_size, size}; if asked, elements",
        example: "--family I:4 --variety ab",
        run: Run::Whole(kernel),
    },
    Op {
        name: "in-kernel",
        fields: &[
            Field::Generators,
            Field::Family,
            Field::Table,
            Field::Subgroup,
            Field::Element,
            Field::Variety,
            Field::Witness,
            Field::ZeroBased,
            Field::Ambient,
        ],
        about: "Whether an element lies in the kernel; for ab:k, a witness has letter counts divisible by k",
        result: "boolean; with witness, {member, generators, word}: a list of {positions, exponent}",
        example: "2,3,1 --element 2,3,1 --variety ab:2 --witness",
        run: Run::Whole(in_kernel),
    },
    Op {
        name: "commutative-image",
        fields: &[
            Field::Generators,
            Field::Family,
            Field::Table,
            Field::Subgroup,
            Field::Element,
            Field::Variety,
            Field::ZeroBased,
            Field::Ambient,
        ],
        about: "The closure of the letter counts of an element's words; by default for ab",
        result: "{generators, expression, cosets}; a coset is {offset, lattice}",
        example: "2,1,3 1,1,3 --element 2,2,3",
        run: Run::Whole(commutative_image),
    },
    Op {
        name: "kernel-chain",
        fields: &[
            Field::Generators,
            Field::Family,
            Field::Table,
            Field::Subgroup,
            Field::Variety,
            Field::ZeroBased,
            Field::Ambient,
        ],
        about: "The monoid, its kernel, the kernel of that, and so on",
        result: "{length, sizes}",
        example: "--family S:4 --variety ab",
        run: Run::Whole(kernel_chain),
    },
    Op {
        name: "malcev",
        fields: &[Field::Generators, Field::Family, Field::Variety, Field::Witness, Field::ZeroBased],
        about: "Whether the inverse monoid of partial injections lies in SL ⓜ V",
        result: "boolean; with witness, {member, permutations} or {member, point, image, positions}",
        example: "2,3,1 0,0,3 --variety p:2 --witness",
        run: Run::Whole(malcev),
    },
    Op {
        name: "in-language-closure",
        fields: &[
            Field::Transitions,
            Field::Initial,
            Field::Terminal,
            Field::Word,
            Field::Variety,
            Field::Ambient,
        ],
        about: "Whether g lies in the profinite or pro-p closure of a rational language",
        result: "boolean",
        example: "'0 a^6 0' '0 b 1' --initial 0 --terminal 1 --word a^2b --variety p:2",
        run: Run::Whole(in_language_closure),
    },
];

fn counts(counts: GreenCounts, generators: Answer) -> Answer {
    Answer::record("size", counts.size)
        .with("generators", generators)
        .with("idempotents", counts.idempotents)
        .with("r_classes", counts.r_classes)
        .with("l_classes", counts.l_classes)
        .with("h_classes", counts.h_classes)
        .with("j_classes", counts.j_classes)
        .with("inverse", counts.is_inverse)
}

fn monoid(input: &Input<'_>) -> Result<Answer> {
    let lists_elements = input.flag(Field::Elements)?;
    let held = input.monoid()?;
    if let Some(maps) = held.maps().filter(|_| !lists_elements) {
        return Ok(counts(GreenCounts::of_maps(maps, input.budget())?, maps.to_vec().into()));
    }

    let listing = held.listing(input.budget())?;
    let monoid = listing.monoid();
    let structure = monoid.green_structure(input.budget())?;
    let summary = counts(structure.counts()?, held.generators(input.budget())?);
    if !lists_elements {
        return Ok(summary);
    }

    let describe = |x: usize| -> Result<Answer> {
        let edges = |side| {
            Answer::collect(
                (0..monoid.generator_count()).map(|i| monoid.step(x, i, side).map(|y| y + 1)),
                input.budget(),
            )
        };
        Ok(Answer::record("element", listing.value(x))
            .with("word", Answer::positions(&monoid.word(x)?, input.budget())?)
            .with("idempotent", structure.idempotents.binary_search(&x).is_ok())
            .with("r_class", structure.r_classes.classes()[x] + 1)
            .with("l_class", structure.l_classes.classes()[x] + 1)
            .with("j_class", structure.j_classes.classes()[x] + 1)
            .with("right", edges(Side::Right)?)
            .with("left", edges(Side::Left)?))
    };
    Ok(summary.with("elements", Answer::collect((0..monoid.size()).map(describe), input.budget())?))
}

/// How much of each rank, or for a table of each J-class, the kernel holds.
fn summary(input: &Input<'_>, listing: &Listing, kernel: &Kernel) -> Result<Answer> {
    let (monoid, mut counts) = (listing.monoid(), BTreeMap::<usize, (usize, usize)>::new());
    let classes = monoid.green_classes(Green::J, input.budget())?;
    let label = |first: usize| match listing {
        Listing::Maps(maps) => maps.element(first).map_or(0, |map| map.rank()),
        Listing::Table(table) => table.element(first).copied().unwrap_or(0),
    };
    let labels: Vec<usize> =
        classes.representatives().into_iter().map(|first| label(first.index())).collect();
    for (x, &class) in classes.classes().iter().enumerate() {
        let count = counts.entry(labels[class as usize]).or_default();
        *count = (count.0 + usize::from(kernel.contains(x)), count.1 + 1);
    }
    let name = if matches!(listing, Listing::Maps(_)) { "rank" } else { "J-class of" };
    Ok(Answer::list(
        counts.into_iter().rev().map(|(label, (inside, all))| format!("{name} {label}: {inside} of {all}")),
    ))
}

fn kernel(input: &Input<'_>) -> Result<Answer> {
    let variety = input.variety()?;
    let held = input.monoid()?;
    let listing = held.listing(input.budget())?;
    let kernel = listing.monoid().kernel(&variety, input.budget())?;
    let mut answer = Answer::record("monoid_size", listing.monoid().size()).with("size", kernel.size());
    if input.is_readable() {
        answer = answer.with("in the kernel", summary(input, listing, &kernel)?);
    }
    if input.flag(Field::Elements)? {
        answer = answer.with("elements", listing.values(kernel.elements(), input.budget())?);
    }
    Ok(answer)
}

fn in_kernel(input: &Input<'_>) -> Result<Answer> {
    let variety = input.variety()?;
    let held = input.monoid()?;
    let listing = held.listing(input.budget())?;
    let element = input.element_of(listing)?;
    if !input.flag(Field::Witness)? {
        return Ok(listing.monoid().kernel_contains(element, &variety, input.budget())?.into());
    }
    let modulus = if let Variety::Abelian(exponent) = &variety { exponent.to_natural() } else { None };
    let modulus = modulus.ok_or_else(|| Error::invalid("a witness needs a variety ab:k with a natural k"))?;
    let Some(word) = listing.monoid().vanishing_word(element, modulus, input.budget())? else {
        return Ok(Answer::record("member", false));
    };
    let factors = word.factors().iter().map(|(base, exponent)| {
        Answer::positions(base, input.budget())
            .map(|positions| Answer::record("positions", positions).with("exponent", exponent.clone()))
    });
    Ok(Answer::record("member", true)
        .with("generators", held.generators(input.budget())?)
        .with("word", Answer::collect(factors, input.budget())?))
}

fn commutative_image(input: &Input<'_>) -> Result<Answer> {
    let exponent = if input.has(Field::Variety) { exponent(input)? } else { Supernatural::greatest() };
    let held = input.monoid()?;
    let listing = held.listing(input.budget())?;
    let image = listing.monoid().commutative_image(input.element_of(listing)?, &exponent, input.budget())?;
    let cosets = image
        .cosets()
        .iter()
        .map(|coset| Answer::record("offset", coset.offset()).with("lattice", coset.lattice().basis()));
    let answer =
        Answer::record("generators", held.generators(input.budget())?).with("expression", image.to_string());
    Ok(if input.is_readable() { answer } else { answer.with("cosets", Answer::list(cosets)) })
}

fn kernel_chain(input: &Input<'_>) -> Result<Answer> {
    let variety = input.variety()?;
    let held = input.monoid()?;
    let listing = held.listing(input.budget())?;
    let chain = listing.monoid().kernel_chain(&variety, input.budget())?;
    Ok(Answer::record("length", chain.len() - 1).with("sizes", Answer::list(chain.iter().map(Kernel::size))))
}

fn malcev(input: &Input<'_>) -> Result<Answer> {
    let variety = input.variety()?;
    let is_named = input.one_of(&[Field::Generators, Field::Family])? == Field::Family;
    let action = Action::new(if is_named { input.family()? } else { input.maps()? })?;
    if !input.flag(Field::Witness)? {
        return Ok(in_malcev_product(&action, &variety, input.budget())?.into());
    }
    Ok(match malcev_witness(&action, &variety, input.budget())? {
        MalcevWitness::Extension(permutations) => {
            Answer::record("member", true).with("permutations", permutations)
        }
        MalcevWitness::Obstruction { point, image, word, .. } => Answer::record("member", false)
            .with("point", point)
            .with("image", image)
            .with("positions", Answer::positions(&word, input.budget())?),
    })
}

fn in_language_closure(input: &Input<'_>) -> Result<Answer> {
    let initial = input.naturals(Field::Initial)?;
    let terminal = input.naturals(Field::Terminal)?;
    let language =
        RationalLanguage::new(input.ambient()?, usize::MAX, input.transitions()?, initial, terminal)?;
    Ok(language.closure_contains(&input.word(Field::Word)?, &input.variety()?, input.budget())?.into())
}
