//! What a layout may look at to recognise a file, and what it answers.

use super::format::Format;
use super::head::Head;
use super::options::ReadOptions;
use super::table::row::{Dialect, Row, SAMPLE_ROWS};
use super::table::{dialect, header};

pub(super) struct Clues<'a> {
    pub(super) head: Head<'a>,
    /// The format that the extension stands for.
    pub(super) named: Option<Format>,
    pub(super) options: &'a ReadOptions,
    /// The first rows, if the file is cut into cells.
    pub(super) rows: Vec<Row>,
    pub(super) dialect: Dialect,
    /// Whether the rows are all that the file has.
    pub(super) is_complete: bool,
    /// Whether a row names the columns of two ends.
    pub(super) has_header: bool,
}

impl<'a> Clues<'a> {
    pub(super) fn new(head: Head<'a>, named: Option<Format>, options: &'a ReadOptions) -> Self {
        let dialect = match dialect::separator(head, false) {
            Some(b'\t') | None => dialect::of_edge_list(head),
            Some(separator) => Dialect::Separator(separator),
        };
        let rows = dialect.sample(head);
        let is_complete = head.is_whole_file && rows.len() < SAMPLE_ROWS;
        let has_header = header::names_ends(&rows);
        Self { head, named, options, rows, dialect, is_complete, has_header }
    }

    pub(super) fn is_called_table(&self) -> bool {
        matches!(self.named, Some(Format::EdgeList | Format::Csv))
    }
}

/// How well a file fits a layout, from worst to best.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Fit {
    No,
    /// An edge list fits as well. It wins, with a warning, unless the extension names this layout.
    Possible,
    /// It is read so, with a warning.
    Likely,
    /// Its rows agree in a way that can hardly be chance.
    Proven,
    /// It has the layout's own words or signs.
    Marked,
}

impl Fit {
    pub(super) fn marked(is_marked: bool) -> Self {
        if is_marked { Self::Marked } else { Self::No }
    }

    pub(super) fn possible(is_possible: bool) -> Self {
        if is_possible { Self::Possible } else { Self::No }
    }
}
