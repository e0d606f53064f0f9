//! The weights in a table of edges: a column, or a key of networkx's `{…}`.

use super::locale::Numbers;
use super::row::Row;
use crate::formats::collector::{Collector, Handle};
use crate::formats::error::{Result, fail, shown};
use crate::formats::numbers::{is_numeric, whole};
use crate::formats::options::Hint;
use crate::formats::text::Text;

pub(super) struct EdgeWeights {
    column: Option<usize>,
    numbers: Numbers<[Handle; 2]>,
}

impl EdgeWeights {
    /// Finds the column. `top` is the first row, which is a header if it has a word above a number.
    pub(super) fn find(top: &Row, rows: &[Row], ends: [usize; 2], out: &mut Collector) -> Self {
        let shift = usize::from(super::columns::has_row_names(top, rows));
        let has_dictionary = top.cells().any(|cell| cell.starts_with('{'));
        let is_name = |column: &usize| {
            !ends.contains(&(column + shift))
                && !has_dictionary
                && !is_numeric(top.cell(*column))
                && top.len() > 2
        };
        let names: Vec<usize> = top.filled().filter(is_name).collect();
        let named = names.iter().find(|&&column| out.edge_weight.matches(top.cell(column)));
        let numbered =
            whole(out.edge_weight.name).and_then(|number| (number as usize).checked_sub(1));
        let third = ends[0].max(ends[1]) + 1;
        let column = match (named, numbered) {
            (Some(column), _) => Some(column + shift),
            (None, Some(column)) => {
                out.edge_weight.is_found = rows.iter().chain([top]).any(|row| row.len() > column);
                Some(column)
            }
            _ if !out.edge_weight.is("weight") => None,
            _ if !names.contains(&(third - shift)) => Some(third),
            _ if rows.iter().any(|row| is_numeric(row.cell(third))) => {
                let message = format!(
                    "read the column {} as the edge weights",
                    shown(top.cell(third - shift))
                );
                out.guess(message, "to choose another", Hint::EdgeWeightAttribute);
                Some(third)
            }
            _ => None,
        };
        Self { column, numbers: Numbers::default() }
    }

    /// Adds the edge of a row, whose cells an arrow may `shift`.
    pub(super) fn link(
        &mut self,
        [u, v]: [Handle; 2],
        row: &Row,
        shift: usize,
        text: &mut Text,
        out: &mut Collector,
    ) -> Result<()> {
        let weight = match row.cells().skip(2).position(|cell| cell.starts_with('{')) {
            _ if u == v => None,
            Some(at) => in_dictionary(&row.cells().skip(2 + at).collect::<Vec<_>>().join(" "), out),
            None => match self.column.map_or("", |column| row.cell(column + shift)) {
                "" => None,
                cell => match self.numbers.read(cell, [u, v], text)? {
                    None => return Ok(()),
                    weight => weight,
                },
            },
        };
        match weight {
            Some(weight) => Ok(out.graph.link_weighted(u, v, weight)?),
            None => Ok(out.graph.link(u, v)?),
        }
    }

    pub(super) fn finish(self, out: &mut Collector) -> Result<()> {
        self.numbers.finish(|[u, v], weight| match weight {
            Ok(weight) => Ok(out.graph.link_weighted(u, v, weight)?),
            Err((cell, advice)) => fail!("the edge weight {cell} is ambiguous: {advice}"),
        })
    }
}

/// The weight in `{'color': 'red', 'weight': np.float64(2.5)}`.
fn in_dictionary(dictionary: &str, out: &mut Collector) -> Option<String> {
    let mut pieces = dictionary.split(['\'', '"']);
    while let (Some(_), Some(key)) = (pieces.next(), pieces.next()) {
        let mut after = pieces.clone();
        if let Some(value) = after.next().and_then(|rest| rest.trim_start().strip_prefix(':'))
            && out.edge_weight.matches(key)
        {
            let value = if value.trim().is_empty() { after.next()? } else { value };
            let value =
                value.trim_start().split([',', '}', ' ', ')']).next()?.rsplit('(').next()?;
            return (value != "None").then(|| value.to_owned());
        }
    }
    None
}
