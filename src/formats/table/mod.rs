//! Files of rows and cells: edge lists, CSV and TSV, and tables of weights.

mod columns;
mod dialect;
mod edge_weights;
pub(super) mod edges;
mod header;
#[cfg(feature = "cli")]
pub(super) mod labelled;
mod locale;
mod lookalikes;
mod row;
pub(super) mod weights;
