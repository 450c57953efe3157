//! Primes and prime divisors.

use std::fmt;

use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::{factorize64, is_prime, is_prime64};
use num_traits::{One, ToPrimitive, Zero};

use crate::{BigUint, Budget, Error};

/// A prime below 2⁶⁴, proved so.
///
/// ```
/// # use fg_linalg::*;
/// assert_eq!(Prime::new(65521)?.get(), 65521);
/// assert_eq!(Prime::new(6).unwrap_err().to_string(), "6 is not a prime");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(u64);

impl Prime {
    /// The least prime.
    pub const TWO: Self = Self(2);

    /// Checks that a number is prime.
    pub fn new(number: u64) -> Result<Self, Error> {
        if is_prime64(number) { Ok(Self(number)) } else { Err(Error::NotPrime { number: number.into() }) }
    }

    /// The number.
    pub fn get(self) -> u64 {
        self.0
    }

    /// All primes in ascending order.
    pub fn ascending() -> impl Iterator<Item = Self> {
        (2..=u64::MAX).filter(|&number| is_prime64(number)).map(Self)
    }

    /// The primes from 2²⁸ upwards and then all smaller ones: the working moduli of exact methods. Near
    /// 2²⁸, some 250 products add up in a machine word before one reduction.
    pub fn moduli() -> impl Iterator<Item = Self> {
        const FIRST: u64 = 1 << 28;
        (FIRST + 1..1 << 31).chain((2..FIRST).rev()).filter(|&number| is_prime64(number)).map(Self)
    }

    #[inline]
    pub(crate) fn add(self, x: u64, y: u64) -> u64 {
        if x >= self.0 - y { x - (self.0 - y) } else { x + y }
    }

    #[inline]
    pub(crate) fn negate(self, x: u64) -> u64 {
        if x == 0 { 0 } else { self.0 - x }
    }

    #[inline]
    pub(crate) fn multiply(self, x: u64, y: u64) -> u64 {
        if self.0 >> 32 == 0 { x * y % self.0 } else { (x as u128 * y as u128 % self.0 as u128) as u64 }
    }

    /// The inverse of a non-zero residue.
    pub(crate) fn invert(self, x: u64) -> u64 {
        if x == 1 {
            return 1;
        }
        let p = i128::from(self.0);
        i128::from(x).extended_gcd(&p).x.rem_euclid(p) as u64
    }

    #[inline]
    pub(crate) fn residue(self, x: i64) -> u64 {
        let size = x.unsigned_abs();
        let size = if size < self.0 { size } else { size % self.0 };
        if x < 0 { self.negate(size) } else { size }
    }

    pub(crate) fn big_residue(self, x: &crate::BigInt) -> u64 {
        match x.to_i64() {
            Some(small) => self.residue(small),
            None => x.mod_floor(&self.0.into()).to_u64().unwrap_or(0),
        }
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What [`easy_divisors`] found. Every prime divisor is listed or divides a listed composite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Divisors {
    /// Prime divisors, ascending. Above 2⁶⁴ they have passed the Baillie–PSW test, to which no
    /// exception is known.
    pub primes: Vec<BigUint>,
    /// Divisors that resisted factoring.
    pub composites: Vec<BigUint>,
}

/// The prime divisors of a positive number that a few milliseconds of search reveal.
///
/// ```
/// # use fg_linalg::*;
/// let found = easy_divisors(&360_u32.into(), &Budget::default())?;
/// assert_eq!((found.primes, found.composites), ([2_u32, 3, 5].map(BigUint::from).to_vec(), vec![]));
/// # Ok::<(), Error>(())
/// ```
pub fn easy_divisors(number: &BigUint, budget: &Budget) -> Result<Divisors, Error> {
    search(number, Some(1 << 14), budget)
}

/// All prime divisors of a positive number, ascending. The work of Pollard's rho method counts against
/// the budget's size, so a number that resists is refused even without a time limit.
///
/// ```
/// # use fg_linalg::*;
/// assert_eq!(prime_divisors(&1001_u32.into(), &Budget::default())?, [7_u32, 11, 13].map(BigUint::from));
/// # Ok::<(), Error>(())
/// ```
pub fn prime_divisors(number: &BigUint, budget: &Budget) -> Result<Vec<BigUint>, Error> {
    Ok(search(number, None, budget)?.primes)
}

fn search(number: &BigUint, patience: Option<usize>, budget: &Budget) -> Result<Divisors, Error> {
    if number.is_zero() {
        return Err(Error::Zero { what: "a number to factor" });
    }
    let mut meter = budget.meter("factoring an integer");
    let (mut found, mut rest) = (Divisors::default(), number.clone());
    if rest.bits() > 64 {
        for prime in Prime::ascending().take(500).map(|prime| BigUint::from(prime.0)) {
            let before = rest.bits();
            rest = coprime_part(rest, &prime);
            found.primes.extend((rest.bits() < before).then_some(prime));
        }
    }
    let mut pending = vec![rest];
    while let Some(number) = pending.pop() {
        let cost = (number.bits().div_ceil(64) as usize).saturating_pow(2);
        meter.size(cost.saturating_mul(number.bits() as usize) / 64)?;
        if let Some(small) = number.to_u64() {
            found.primes.extend(factorize64(small).into_keys().filter(|&p| p > 1).map(BigUint::from));
        } else if is_prime(&number, Some(PrimalityTestConfig::bpsw())).probably() {
            found.primes.push(number);
        } else if let Some(root) = proper_root(&number) {
            pending.push(root);
        } else {
            let (mut steps, mut offset) = (1_usize << 10, 1_u32);
            loop {
                if patience.is_some_and(|patience| steps.saturating_mul(cost) > 16 * patience) {
                    found.composites.push(number);
                    break;
                }
                meter.size(steps.saturating_mul(cost + 64))?;
                meter.tick(steps.saturating_mul(cost))?;
                let factor = num_prime::factor::pollard_rho(&number, 2_u32.into(), offset.into(), steps).0;
                if let Some(factor) = factor.filter(|factor| !factor.is_one() && *factor != number) {
                    pending.extend([coprime_part(number, &factor), factor]);
                    break;
                }
                (steps, offset) = (2 * steps, offset + 1);
            }
        }
    }
    found.primes.sort_unstable();
    found.primes.dedup();
    Ok(found)
}

/// A root of a perfect power that has no divisor below 2¹¹.
fn proper_root(number: &BigUint) -> Option<BigUint> {
    let exponents =
        Prime::ascending().map(|k| k.0 as u32).take_while(|&k| u64::from(k) * 11 <= number.bits());
    exponents.map(|k| (number.nth_root(k), k)).find(|(root, k)| root.pow(*k) == *number).map(|(root, _)| root)
}

/// The greatest divisor of a positive `number` that is coprime to `other`.
pub(crate) fn coprime_part(mut number: BigUint, other: &BigUint) -> BigUint {
    let mut common = gcd(&number, other);
    while !common.is_one() {
        number /= &common;
        common = gcd(&number, &(&common * &common));
    }
    number
}

/// One division first: the binary method is slow on numbers of unequal length.
pub(crate) fn gcd(x: &BigUint, y: &BigUint) -> BigUint {
    let (small, large) = if x < y { (x, y) } else { (y, x) };
    if small.is_zero() { large.clone() } else { (large % small).gcd(small) }
}

impl fmt::Display for Divisors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "primes {:?}, unfactored {:?}", self.primes, self.composites)
    }
}
