//! A downstream program that calls every public function of the first release. It is frozen: if it stops
//! compiling or passing, the library is at fault.

mod accessors;
mod algebraic;
mod automaton;
mod base;
mod linalg;
mod monoid;
mod topology;
mod word;
