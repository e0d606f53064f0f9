//! The synchronous network: it steps node programs, carries their bits and holds them to the budget.
//!
//! It knows no algorithm and does no I/O. A round has three parts. Every due vertex steps,
//! reading its [`Inbox`] and appending to a batch through its [`Outbox`]; the batches are measured
//! and shown to the observers as [`Traffic`]; and only then are they delivered, so nothing is
//! readable in the round in which it was sent.

mod about;
mod auditor;
mod batch;
mod cut;
mod inbox;
mod insight;
mod judgement;
mod knowledge;
mod node;
mod observer;
mod outbox;
mod outcome;
mod program;
mod remedy;
mod rounds;
mod schedule;
mod settings;
mod shard;
mod summary;
mod traffic;
mod value;
mod violation;

pub use about::About;
pub(crate) use auditor::{Auditor, Payment};
pub(crate) use batch::{Batch, Entry};
pub use cut::{Cut, CutLoad};
pub(crate) use inbox::Mailboxes;
pub use inbox::{Inbox, Received};
pub use insight::{Insight, Portrait};
pub use judgement::{Flaw, Judgement};
pub use knowledge::{Anonymous, EdgeWeights, Identified, Input, IsRoot, Knowledge, MaxDegree};
pub(crate) use knowledge::{fact, sealed::Sealed};
pub use node::{Fault, Next, Node, Port};
pub use observer::{Observer, Results, Setup};
pub use outbox::Outbox;
pub(crate) use outbox::no_such_port;
pub use outcome::{Ending, Outcome, RunError, RunWarning, Totals};
pub use program::{Findings, Program, Runnable};
pub use remedy::Remedy;
pub use rounds::Emulator;
pub(crate) use schedule::Schedule;
pub use settings::{OnOverflow, Round, Settings};
pub(crate) use summary::{add_column, summary};
pub use traffic::{Load, Message, Traffic};
pub use value::Value;
pub(crate) use value::{Repr, approximately, compact_json};
pub use violation::Violation;
pub(crate) use violation::broken_bound;
