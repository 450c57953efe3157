//! The conversation with the GAP package, which waits for each reply. Nothing but replies is ever printed.

use std::io::{self, BufRead};

use fg_ops::{gap_greeting, gap_reply};

use crate::console::print;
use crate::failure::Result;
use crate::limits::Limits;

pub(super) fn run(limits: &Limits) -> Result<()> {
    print((gap_greeting() + "\n").as_bytes())?;
    // A pseudo-terminal whose other end closes gives an error in place of an end.
    for line in io::stdin().lock().split(b'\n').map_while(io::Result::ok) {
        let reply = gap_reply(&String::from_utf8_lossy(&line), &limits.budget());
        print((reply + "\n").as_bytes())?;
    }
    Ok(())
}
