//! Cuts text into rows and cells.
//!
//! The `csv` crate does not say whether a cell was quoted, which decides whether it is trimmed,
//! and it reads a quote that is never closed to the end of the file without complaint.

use crate::formats::error::{Result, fail};
use crate::formats::head::Head;
use crate::formats::text::Text;

pub(crate) const SAMPLE_ROWS: usize = 1000;
/// What may stand between the two ends in an edge list.
pub(crate) const ARROWS: [&str; 7] = ["-", "--", "->", "<->", "–", "→", "↔"];

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Dialect {
    /// An edge list: tabs divide a line that has them, and spaces any other.
    #[default]
    Blanks,
    /// An edge list whose labels hold spaces, so that a line with no tab is one label.
    Tabs,
    /// CSV and its kin.
    Separator(u8),
}

#[derive(Clone, Default)]
pub(crate) struct Row {
    text: String,
    /// Where each cell ends in `text`.
    ends: Vec<usize>,
    /// The number of cells, with empty ones at the end.
    pub(crate) width: usize,
    pub(crate) starts_quoted: bool,
    pub(crate) has_quotes: bool,
    pub(crate) is_tabbed: bool,
    pub(crate) is_indented: bool,
    /// Set this to get the cells of CSV's comments too, which are marked as remarks.
    pub(crate) takes_remarks: bool,
    pub(crate) is_remark: bool,
}

fn is_blank(c: char) -> bool {
    // Byte order marks turn up in the middle of files that were joined.
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

fn first_line(text: &str) -> &str {
    &text[..memchr::memchr(b'\n', text.as_bytes()).unwrap_or(text.len())]
}

/// Where the quote that `text` starts with is closed. A doubled quote closes nothing.
fn closing_quote(text: &str) -> Option<usize> {
    let mut quotes = memchr::memchr_iter(b'"', text.as_bytes()).skip(1).peekable();
    loop {
        let quote = quotes.next()?;
        if quotes.next_if_eq(&(quote + 1)).is_none() {
            return Some(quote);
        }
    }
}

/// The length of a quoted word, or of a tuple such as networkx writes for a grid: `(0, 1)`.
fn enclosed_length(text: &str) -> Option<usize> {
    let last = match text.as_bytes().first()? {
        b'"' => closing_quote(text)?,
        b'(' => {
            1 + text[1..].find(['(', ')', '\t']).filter(|&at| text[1 + at..].starts_with(')'))?
        }
        _ => return None,
    };
    text[last + 1..].chars().next().is_none_or(is_blank).then_some(last + 1)
}

/// The words of a line up to its comment, each with the blanks before it.
fn words(mut line: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let rest = line.trim_start_matches(is_blank);
        let gap = &line[..line.len() - rest.len()];
        let length = enclosed_length(rest).or_else(|| rest.find(is_blank));
        let word;
        (word, line) = rest.split_at(length.unwrap_or(rest.len()));
        (!word.is_empty()).then_some((gap, word))
    })
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

impl Row {
    /// The cells of one line, unless a quote in it is not closed.
    pub(crate) fn of(line: &str, dialect: Dialect) -> Option<Self> {
        let mut row = Self::default();
        row.parse(line, true, dialect).is_ok().then_some(row)
    }

    pub(crate) fn has_arrow(&self) -> bool {
        self.len() > 2 && ARROWS.contains(&self.cell(1))
    }

    /// The number of cells, without empty ones at the end.
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// A cell, which is empty if the row is too short.
    pub(crate) fn cell(&self, column: usize) -> &str {
        let start = |column: usize| column.checked_sub(1).map_or(0, |before| self.ends[before]);
        (self.ends.get(column)).map_or("", |&end| &self.text[start(column)..end])
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.cell(column))
    }

    /// The columns whose cells are not empty.
    pub(crate) fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&column| !self.cell(column).is_empty())
    }

    fn push(&mut self, cell: &str) {
        if cell.starts_with('"') && closing_quote(cell) == Some(cell.len() - 1) {
            self.starts_quoted |= self.ends.is_empty();
            self.has_quotes = true;
            self.text.push_str(&cell[1..cell.len() - 1].replace("\"\"", "\""));
        } else {
            self.text.push_str(cell);
        }
        self.ends.push(self.text.len());
    }

    /// Becomes the row that `text` starts with, and gives its length in bytes, or `None` if the
    /// row may go on past `text`. A blank line or a comment is a row of no cells.
    fn parse(&mut self, text: &str, is_all: bool, dialect: Dialect) -> Result<Option<usize>> {
        self.text.clear();
        self.ends.clear();
        (self.starts_quoted, self.has_quotes, self.is_tabbed) = (false, false, false);
        let line = first_line(text);
        self.is_indented = line.starts_with("  ");
        self.is_remark =
            is_pasted(line) || matches!(dialect, Dialect::Separator(s) if is_comment(line, s));
        let length = match dialect {
            Dialect::Separator(separator) if self.is_remark && self.takes_remarks => {
                if !matches!(self.split_at(separator, line), Ok(Some(_))) {
                    self.ends.clear();
                }
                line.len()
            }
            _ if self.is_remark => line.len(),
            Dialect::Separator(separator) => match self.split_at(separator, text)? {
                Some(length) => length,
                None if is_all => fail!("a quote is opened here and never closed"),
                None => return Ok(None),
            },
            Dialect::Blanks | Dialect::Tabs => {
                self.split_at_blanks(line, dialect == Dialect::Tabs);
                line.len()
            }
        };
        self.width = self.len();
        while self.len() > 0 && self.cell(self.len() - 1).is_empty() {
            self.ends.pop();
        }
        Ok(if length < text.len() { Some(length + 1) } else { is_all.then_some(length) })
    }

    fn split_at_blanks(&mut self, line: &str, only_tabs: bool) {
        let line = trim(line);
        let is_remark = |word: &str| word.starts_with(['#', '%']);
        let is_content = |&(_, word): &(&str, &str)| !is_remark(word);
        let mut content = words(line).take_while(is_content);
        if only_tabs || line.contains('\t') {
            // KONECT puts a space between the ends and a tab before their data.
            let starts_with_pair = words(line)
                .take(2)
                .filter(|(gap, word)| !gap.contains('\t') && is_digits(word))
                .count()
                == 2;
            let has_tab = content.any(|(gap, _)| gap.contains('\t'));
            self.is_tabbed = has_tab || only_tabs;
            if self.is_tabbed && (only_tabs || !starts_with_pair) {
                return self.split_at_tabs(line);
            }
        }
        words(line).take_while(is_content).for_each(|(_, word)| self.push(word));
    }

    fn split_at_tabs(&mut self, line: &str) {
        let (mut start, mut end) = (0, 0);
        for (gap, word) in words(line) {
            let starts_cell = end == 0 || gap.contains('\t');
            // `room #4` is a label.
            let is_number_sign =
                !starts_cell && word.len() > 1 && word.get(1..).is_some_and(is_digits);
            if word.starts_with(['#', '%']) && !is_number_sign {
                break;
            }
            if starts_cell && end > 0 {
                self.push(&line[start..end]);
                start = end + gap.len();
            }
            end += gap.len() + word.len();
        }
        self.push(&line[start..end]);
    }

    /// Gives the length of the row, or `None` if a quote is still open at the end of `text`.
    fn split_at(&mut self, separator: u8, text: &str) -> Result<Option<usize>> {
        let cell_end = |from: usize| {
            let length = text[from..].bytes().position(|b| b == separator || b == b'\n');
            length.map_or(text.len(), |length| from + length)
        };
        let mut start = 0;
        loop {
            let mut end = cell_end(start);
            let opening = end - text[start..end].trim_start_matches(is_blank).len();
            if text[opening..end].starts_with('"') {
                let Some(length) = closing_quote(&text[opening..]) else {
                    return Ok(None);
                };
                let (after, quoted_end) = (opening + length + 1, cell_end(opening + length));
                // A cell such as `"Weird Al" Yankovic` is taken as it stands.
                if quoted_end != end && !trim(&text[after..quoted_end]).is_empty() {
                    fail!("a quote is opened here and not closed at the end of its cell");
                }
                end = quoted_end;
            }
            self.push(trim(&text[start..end]));
            if text.as_bytes().get(end) != Some(&separator) {
                return Ok(Some(end));
            }
            start = end + 1;
        }
    }
}

/// What comes along with a table that is copied from Markdown or from source code.
fn is_pasted(line: &str) -> bool {
    let is_rule = || line.contains("---") && line.bytes().all(|byte| b"|-: ".contains(&byte));
    line.starts_with("```") || line.starts_with("// ") || line.starts_with(['|', '-']) && is_rule()
}

/// In CSV, `#rust,#go` is an edge, and `# rust, go` and `#rust` are comments.
fn is_comment(line: &str, separator: u8) -> bool {
    let Some(rest) = trim(line).strip_prefix(['#', '%']) else {
        return declared_separator(line).is_some();
    };
    rest.starts_with([' ', '#', '%']) || !rest.as_bytes().contains(&separator)
}

/// The separator of Excel's `sep=;` line.
pub(crate) fn declared_separator(line: &str) -> Option<u8> {
    match line.trim_matches(['"', ' ']).as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, more @ ..]
            if !separator.is_ascii_alphanumeric() && more.iter().all(|b| b == separator) =>
        {
            Some(*separator).filter(u8::is_ascii)
        }
        _ => None,
    }
}

impl Dialect {
    /// Reads the next row that has a cell, unless the file has ended.
    pub(crate) fn read(self, text: &mut Text, row: &mut Row) -> Result<bool> {
        loop {
            text.begin();
            if text.peek()?.is_none() {
                return Ok(false);
            }
            match row.parse(text.rest(), text.is_at_hand(), self)? {
                Some(length) => text.advance(length),
                None => {
                    text.fill()?;
                    continue;
                }
            }
            if row.len() > 0 {
                return Ok(true);
            }
        }
    }

    /// The rows in the head that [`Self::read`] will give, up to any fault.
    pub(crate) fn rows(self, head: Head) -> impl Iterator<Item = Row> {
        let mut rest = head.text;
        let rows = std::iter::from_fn(move || {
            let mut row = Row::default();
            let length =
                row.parse(rest, head.is_whole_file, self).ok()?.filter(|&bytes| bytes > 0)?;
            rest = &rest[length..];
            Some(row)
        });
        rows.filter(|row| row.len() > 0)
    }

    pub(crate) fn sample(self, head: Head) -> Vec<Row> {
        self.rows(head).take(SAMPLE_ROWS).collect()
    }
}
