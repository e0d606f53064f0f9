//! A sweep as rows, as a table with its conclusions, and as a figure.

mod failure;
mod growth;
mod overview;
mod plot;
mod series;

use std::io::{self, BufWriter, Write};

use super::Format;
use super::table::Table;
use crate::emulator::Value;
use crate::experiments::Sweep;

impl Sweep {
    /// Writes a row for each run. CSV and JSON have every column, in the order of the runs. The
    /// table has those that fit 80 columns, by program. `out` needs no buffer.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        if format == Format::Table {
            out.write_all(overview::text(self).as_bytes())?;
        } else {
            let names = self.column_names();
            let mut table = Table::new(format, names.iter().copied());
            for run in &self.runs {
                let cell = |name: &&str| run.cell(name).cloned().unwrap_or(Value::NULL);
                table.row(&mut out, &names.iter().map(cell).collect::<Vec<_>>())?;
            }
            table.finish(&mut out)?;
        }
        out.flush()
    }

    /// The figure, as SVG: the longest message against n, with the budget and the proven bound.
    ///
    /// Beside it is each program's time, with [its bound](crate::About::with_time_bound), and
    /// then the bits over a cut and the column that a search maximised, if there are such.
    pub fn plot(&self) -> String {
        plot::svg(self)
    }

    /// Every run's columns. One that the earlier runs lack goes behind its own neighbour.
    fn column_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for run in &self.runs {
            let mut next = 0;
            for (name, _) in &run.row {
                next = 1 + names.iter().position(|known| known == name).unwrap_or_else(|| {
                    names.insert(next, name.as_str());
                    next
                });
            }
        }
        names
    }
}
