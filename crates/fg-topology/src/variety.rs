//! Pseudovarieties of groups, and their names.

use std::fmt;
use std::str::FromStr;

use fg_automaton::Numbering;

use crate::{BigUint, Budget, Error, PartialMap, PermutationGroup, Prime, Supernatural};

/// A class of finite groups closed under subgroups, quotients and finite products.
///
/// ```
/// # use fg_topology::*;
/// assert_eq!("p:2".parse::<Variety>()?, Variety::PGroups(Prime::TWO));
/// assert_eq!("ab".parse::<Variety>()?, Variety::Abelian(Supernatural::greatest()));
/// assert_eq!("sol".parse::<Variety>().unwrap_err().kind(), ErrorKind::Unsupported);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variety {
    /// All finite groups, written `all`.
    All,
    /// The p-groups, written `p:2`.
    PGroups(Prime),
    /// The nilpotent groups, written `nil`.
    Nilpotent,
    /// The abelian groups of exponent dividing a supernatural number, written `ab` or `ab:2^inf*3`.
    Abelian(Supernatural),
    /// The pseudovariety that one group generates, written `gen:(1,2,3);(1,2)`.
    Generated(PermutationGroup),
}

impl Variety {
    /// Reads a name. [`FromStr`] does so under the default budget.
    pub fn parse(text: &str, budget: &Budget) -> Result<Self, Error> {
        let unreadable = || Error::VarietySyntax { text: text.chars().take(60).collect() };
        let (name, argument) =
            text.split_once(':').map_or((text, None), |(name, rest)| (name, Some(rest.trim())));
        Ok(match (name.trim(), argument) {
            ("all", None) => Self::All,
            ("nil" | "nilpotent", None) => Self::Nilpotent,
            ("sol" | "solvable" | "soluble", None) => return Err(Error::Solvable),
            ("ab" | "abelian", None) => Self::Abelian(Supernatural::greatest()),
            ("ab" | "abelian", Some(exponent)) => Self::Abelian(Supernatural::parse(exponent, budget)?),
            ("p", Some(digits)) if digits.len() < 1000 && digits.bytes().all(|c| c.is_ascii_digit()) => {
                let number: BigUint = digits.parse().map_err(|_| unreadable())?;
                match u64::try_from(&number).map_err(|_| Error::PrimeTooLarge { number })? {
                    number @ 0..2 => Self::PGroups(Prime::new(number)?),
                    number => Self::PGroups(Prime::new(number).map_err(|_| Error::NotPrime { number })?),
                }
            }
            ("gen", Some(maps)) if !maps.is_empty() => Self::Generated(PermutationGroup::new(
                PartialMap::parse_list(maps, Numbering::FromOne, budget)?,
            )?),
            _ => return Err(unreadable()),
        })
    }
}

impl FromStr for Variety {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, &Budget::default())
    }
}

impl fmt::Display for Variety {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::All => f.write_str("all"),
            Self::PGroups(prime) => write!(f, "p:{prime}"),
            Self::Nilpotent => f.write_str("nil"),
            Self::Abelian(exponent) if *exponent == Supernatural::greatest() => f.write_str("ab"),
            Self::Abelian(exponent) => write!(f, "ab:{exponent}"),
            Self::Generated(group) => write!(f, "gen:{group}"),
        }
    }
}
