//! A whole node program: every vertex learns the greatest weight in its component.
//!
//! It has every command of `congest`: try `cargo run --example heaviest -- run GRAPH`.

use congest::wire::Code;
use congest::{About, Anonymous, Fault, Inbox, Next, Node, Outbox, Program};

struct Heaviest;

struct Vertex {
    best: u128,
    sent: Option<u128>,
}

impl Program for Heaviest {
    type Knows = Anonymous;
    type Node = Vertex;

    fn about(&self) -> About {
        About::new("heaviest")
    }

    fn node(&self, me: Anonymous) -> Vertex {
        Vertex { best: me.weight, sent: None }
    }
}

impl Node for Vertex {
    fn step(&mut self, inbox: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        for message in inbox.messages() {
            self.best = self.best.max(message.number(Code::Gamma)?);
        }
        if self.sent.replace(self.best) != Some(self.best) {
            outbox.send_all("best", |bits| bits.number("weight", Code::Gamma, self.best));
        }
        Ok(Next::Sleep)
    }

    fn output(&self) -> impl serde::Serialize {
        self.best
    }
}

fn main() -> std::process::ExitCode {
    use congest::{algorithms::Algorithm, cli};

    cli::main(&[Algorithm::new("heaviest", |_graph, _parameters| Ok(Heaviest))])
}
