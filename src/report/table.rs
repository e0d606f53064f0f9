//! Rows of values, as an aligned table, CSV or JSON.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Write};
use std::iter::repeat_n;
use std::str::FromStr;

use unicode_width::UnicodeWidthStr;

use super::prose::shown;
use crate::emulator::{Repr, Value};
use crate::wire::ParseError;

/// A table takes its widths from so many cells, and streams the rest.
const MEASURED_CELLS: usize = 200_000;
/// A longer cell does not widen its column.
const WIDEST_COLUMN: usize = 48;

/// How rows are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns, for people.
    #[default]
    Table,
    /// Comma-separated values under a header row.
    Csv,
    /// An array of row objects, or one object for a summary.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Table, Self::Csv, Self::Json];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Csv => "csv",
            Self::Json => "json",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        let format = Self::ALL.iter().copied().find(|format| format.name() == name);
        format.ok_or_else(|| ParseError("the formats are table, csv and json".into()))
    }
}

/// Writes rows as they come.
pub(crate) struct Table {
    format: Format,
    names: Vec<String>,
    rows: u64,
    line: String,
    /// The rows that wait for the columns to be measured.
    held: Vec<Vec<String>>,
    widths: Option<Vec<usize>>,
    /// Columns of text go to the left, and those of numbers to the right.
    is_text: Vec<bool>,
}

impl Table {
    pub(crate) fn new(format: Format, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let name = |name: Value| match format {
            Format::Table => shown(&name),
            Format::Csv => csv_cell(&name).into(),
            Format::Json => name.to_json(),
        };
        let names: Vec<_> = names.into_iter().map(|text| name(text.into().into())).collect();
        let is_text = vec![false; names.len()];
        Self {
            format,
            names,
            rows: 0,
            line: String::new(),
            held: Vec::new(),
            widths: None,
            is_text,
        }
    }

    pub(crate) fn row(&mut self, out: &mut dyn Write, cells: &[Value]) -> io::Result<()> {
        self.rows += 1;
        match self.format {
            Format::Csv => {
                if self.rows == 1 {
                    writeln!(out, "{}", self.names.join(","))?;
                }
                for cell in cells {
                    match &cell.0 {
                        Repr::Count(count) => {
                            self.line.push_str(itoa::Buffer::new().format(*count))
                        }
                        _ => self.line.push_str(&csv_cell(cell)),
                    }
                    self.line.push(',');
                }
                self.line.pop();
                self.line.push('\n');
                self.write_line(out)
            }
            Format::Json => {
                self.line.push_str(if self.rows == 1 { "[\n  {" } else { ",\n  {" });
                for (index, (name, cell)) in self.names.iter().zip(cells).enumerate() {
                    self.line.extend([if index > 0 { ", " } else { "" }, name, ": "]);
                    cell.push_json(&mut self.line);
                }
                self.line.push('}');
                self.write_line(out)
            }
            Format::Table => {
                if self.widths.is_none() {
                    for (is_text, cell) in self.is_text.iter_mut().zip(cells) {
                        *is_text |= matches!(cell.0, Repr::Text(_) | Repr::Json(_) | Repr::Bool(_));
                    }
                }
                self.held.push(cells.iter().map(shown).collect());
                match self.widths.is_some() || self.held.len() * cells.len() > MEASURED_CELLS {
                    true => self.release(out),
                    false => Ok(()),
                }
            }
        }
    }

    pub(crate) fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        match (self.format, self.rows) {
            (Format::Table, _) => self.release(out),
            (Format::Csv, 0) => writeln!(out, "{}", self.names.join(",")),
            (Format::Csv, _) => Ok(()),
            (Format::Json, 0) => writeln!(out, "[]"),
            (Format::Json, _) => writeln!(out, "\n]"),
        }
    }

    fn write_line(&mut self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.line.drain(..).as_str().as_bytes())
    }

    fn release(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let widths = self.widths.get_or_insert_with(|| {
            self.held.insert(0, self.names.clone());
            widths(&self.held)
        });
        let mut rows = self.held.drain(..);
        rows.try_for_each(|row| writeln!(out, "{}", line(&row, widths, &self.is_text)))
    }
}

/// One record: an object in JSON, and a line for each name in a table.
pub(super) fn write_record(
    out: &mut dyn Write,
    format: Format,
    record: &[(String, Value)],
) -> io::Result<()> {
    let name = |name: &String| Value::from(name.as_str());
    match format {
        Format::Table => {
            let rows = record.iter().map(|(key, value)| vec![shown(&name(key)), shown(value)]);
            out.write_all(aligned(&rows.collect::<Vec<_>>(), &[0, 1]).as_bytes())
        }
        Format::Json => {
            let member = |(key, value): &(String, Value)| {
                format!("  {}: {}", name(key).to_json(), value.to_json())
            };
            writeln!(out, "{{\n{}\n}}", record.iter().map(member).collect::<Vec<_>>().join(",\n"))
        }
        Format::Csv => {
            let (names, cells): (Vec<_>, Vec<_>) = record.iter().cloned().unzip();
            Table::new(format, names).row(out, &cells)
        }
    }
}

/// Rows of finished cells as lines. The columns numbered in `text` go to the left.
pub(super) fn aligned(rows: &[Vec<String>], text: &[usize]) -> String {
    let widths = widths(rows);
    let is_text: Vec<_> = (0..widths.len()).map(|column| text.contains(&column)).collect();
    rows.iter().map(|row| line(row, &widths, &is_text) + "\n").collect()
}

fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width = |column| {
        let widths = rows.iter().filter_map(|row| Some(row.get::<usize>(column)?.width()));
        widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0)
    };
    (0..rows.first().map_or(0, Vec::len)).map(width).collect()
}

fn line(cells: &[String], widths: &[usize], is_text: &[bool]) -> String {
    let mut line = String::with_capacity(128);
    for ((cell, width), &is_text) in cells.iter().zip(widths).zip(is_text) {
        let padding = width.saturating_sub(cell.width());
        let before = if is_text { 0 } else { padding };
        line.extend(repeat_n(' ', before));
        line.push_str(cell);
        line.extend(repeat_n(' ', padding - before + 2));
    }
    line.truncate(line.trim_end().len());
    line
}

fn csv_cell(value: &Value) -> Cow<'_, str> {
    let text: Cow<str> = match &value.0 {
        Repr::Text(text) if is_formula(text) => format!("'{text}").into(),
        Repr::Text(text) | Repr::Json(text) => text.into(),
        _ => return value.to_string().into(),
    };
    match text.contains([',', '"', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        false => text,
    }
}

/// Whether a spreadsheet would run the text. It reads a negative whole number as just that.
fn is_formula(text: &str) -> bool {
    let is_negative = text.starts_with('-') && text.parse::<i128>().is_ok();
    text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@']) && !is_negative
}
