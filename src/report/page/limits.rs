//! The limits that several parts of a page share. Together with their own, they keep it under
//! 10 MB whatever a program sends or says.

/// Bytes for the rounds.
pub(super) const ROOM: usize = 8_000_000;
pub(super) const MAX_ROUNDS: u32 = 5000;
/// Of a longer message, only the beginning is shown.
pub(super) const SHOWN_BITS: usize = 4096;
/// Bytes for a name.
pub(super) const NAME: usize = 60;
/// Bytes for a number or a sentence.
pub(super) const TEXT: usize = 1300;
