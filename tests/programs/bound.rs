//! A program that declares how long its messages can be.

use congest::wire::Code;
use congest::{About, Anonymous, Fault, Inbox, Next, Node, Outbox, Program};
use congest::{Runnable, Settings};

use crate::fixtures::path;

/// Declares so many bits, and sends 12 from a vertex of degree 2.
struct Declares(u64);

struct Sender(usize);

impl Program for Declares {
    type Knows = Anonymous;
    type Node = Sender;

    fn about(&self) -> About {
        About::new("declares").with_proven_max_bits(Some(self.0))
    }

    fn node(&self, me: Anonymous) -> Sender {
        Sender(me.degree)
    }
}

impl Node for Sender {
    fn step(&mut self, _: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        let code = Code::Fixed(if self.0 == 2 { 12 } else { 3 });
        outbox.send_all("value", |bits| bits.number("x", code, 0));
        Ok(Next::Halt)
    }

    fn output(&self) -> impl serde::Serialize {}
}

#[test]
fn a_broken_bound_is_a_wrong_output_that_names_the_message() {
    for budget in ["12", "none"] {
        let settings = Settings::default().with_budget(budget.parse().unwrap());
        let run = |bits| Declares(bits).run(&path(3), &settings, &mut []).unwrap();
        assert!(run(12).is_ok());
        for outcome in [run(3), run(11)] {
            assert!(!outcome.is_ok());
            let cause = outcome.wrong_output.unwrap();
            assert!(cause.contains("round 1 the message `value x=0` from 1 to 0"), "{cause}");
        }
    }
}
