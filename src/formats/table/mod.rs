//! Files of rows and cells: edge lists, CSV and TSV, and tables of weights.

pub(super) mod columns;
pub(super) mod dialect;
mod edge_weights;
pub(super) mod edges;
pub(super) mod header;
#[cfg(feature = "cli")]
pub(super) mod labelled;
mod locale;
mod remarks;
pub(super) mod row;
pub(super) mod shape;
pub(super) mod weights;
