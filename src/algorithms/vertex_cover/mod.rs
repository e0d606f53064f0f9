//! The (2+ε)-approximation of a minimum weight vertex cover by Bar-Yehuda, Censor-Hillel and
//! Schwartzman (arXiv 1602.03713).
//!
//! With the paper beside you, read `section4.rs`: it is the whole node program. `section3.rs` is
//! Algorithm 1 as it stands, and their difference is the paper's section 4. `audit.rs` works out
//! the payments from the messages, and `certificate.rs` checks section 2 on them. The other files
//! are support.

mod audit;
mod bounds;
mod certificate;
#[cfg(test)]
mod cheats;
mod epsilon;
mod exact;
mod neighbors;
mod node;
mod program;
mod queues;
mod rules;
mod section3;
mod section4;
mod sentences;

pub use epsilon::Epsilon;
pub use node::CoverNode;
pub use program::{VertexCover, VertexCoverLocal};
pub use section3::Section3;
pub use section4::Section4;
