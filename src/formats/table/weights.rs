//! A table of labels and weights, or a table of vertices with a weight among its columns.

use super::columns::{self, MAX_TITLE_ROWS};
use super::dialect;
use super::locale::{self, Mark, Numbers};
use super::row::{Dialect, Row};
use crate::formats::collector::Collector;
use crate::formats::error::{Fault, Result, counted, fail, listed, shown};
use crate::formats::head::Head;
use crate::formats::options::Hint;
use crate::formats::text::Text;
use crate::graph::{Weight, WeightError};

/// `shares_header` says that the graph is a table too, so that the option `header` may be meant for it.
pub(in crate::formats) fn read(
    text: &mut Text,
    out: &mut Collector,
    shares_header: bool,
) -> Result<()> {
    let (dialect, sample) = dialect_of(text.head(), out);
    let layout = Layout::find(&sample, out, shares_header)?;
    let known_vertices = out.graph.vertex_count();
    let (mut row, mut numbers) = (Row::default(), Numbers::default());
    let (mut rows, mut wide_rows, mut first_new) = (0, 0, None);
    while dialect.read(text, &mut row)? {
        rows += 1;
        let (label, weight) = (row.cell(layout.label), row.cell(layout.weight));
        if rows <= layout.first_row || label.is_empty() && weight.is_empty() {
            continue;
        }
        if label.is_empty() {
            fail!("the weight {} has no label", shown(weight));
        }
        if row.len() > layout.width {
            let next = row.cell(layout.weight + 1);
            if [weight, next].iter().all(|cell| cell.starts_with(|c: char| c.is_ascii_digit())) {
                fail!(
                    "vertex {} has more than one number; write a weight such as 1234.5 in one \
                     piece, or name the columns in a header row",
                    shown(label)
                );
            }
            wide_rows += 1;
        }
        let vertex = out.graph.add(label)?;
        if out.graph.vertex_count() > known_vertices {
            first_new.get_or_insert_with(|| shown(label));
        }
        if let Some(weight) = numbers.read(weight.trim(), vertex, text)? {
            out.graph.weigh(vertex, weight)?;
        }
    }
    numbers.finish(|vertex, weight| match weight {
        Ok(weight) => Ok(out.graph.weigh(vertex, weight)?),
        Err((cell, advice)) => {
            fail!(
                "the weight {cell} of vertex {} is ambiguous: {advice}",
                shown(&out.graph.label(vertex))
            )
        }
    })?;
    if out.graph.weight_count() == 0 {
        let cause = "there is no weight in this table; each row must have a label and a weight";
        return Err(Fault::of_file(cause));
    }
    out.ignored(layout.titles as u64, "row", " above the header of the weights table");
    if wide_rows > 0 {
        let rows = counted(wide_rows, "row");
        out.warn(format!("ignored further cells in {rows} of the weights table"));
    }
    if let Some(label) = first_new {
        let new = counted(out.graph.vertex_count() - known_vertices, "label");
        out.warn(format!(
            "the weights table has {new} that the graph lacks, first {label}; each is now an \
             isolated vertex"
        ));
    }
    Ok(())
}

/// `a 2,5` could be the vertex `a 2` with weight 5, so the graph's labels get a say.
fn dialect_of(head: Head, out: &Collector) -> (Dialect, Vec<Row>) {
    let separators = dialect::separator(head, true).into_iter().chain(dialect::SEPARATORS);
    let (mut best, mut most) = ((Dialect::Blanks, Vec::new()), None);
    for dialect in separators.map(Dialect::Separator).chain([Dialect::Blanks]) {
        let sample = dialect.sample(head);
        let divided = || sample.iter().filter(|row| row.filled().count() > 1);
        let is_known = |row: &&Row| row.cells().any(|cell| out.graph.contains(cell));
        let starts_known = |row: &&Row| out.graph.contains(row.cell(0));
        let fit = Some((
            divided().filter(starts_known).count(),
            divided().any(|row| is_known(&row)),
            divided().count(),
        ));
        if fit > most {
            (best, most) = ((dialect, sample), fit);
        }
    }
    best
}

fn is_number(cell: &str) -> bool {
    let mark = match locale::mark(cell) {
        Mark::Is(mark) | Mark::Unclear(mark) => mark,
        Mark::Absent => '.',
    };
    locale::plain(cell, mark).parse::<Weight>() != Err(WeightError::Unreadable)
}

struct Layout {
    titles: usize,
    first_row: usize,
    label: usize,
    weight: usize,
    width: usize,
}

impl Layout {
    fn find(sample: &[Row], out: &Collector, shares_header: bool) -> Result<Self> {
        let names_weight =
            |row: &Row| row.len() > 1 && row.cells().any(|c| out.vertex_weight.is(c));
        let is_known = |row: &Row| row.cells().take(1).any(|cell| out.graph.contains(cell));
        let has_number = |row: &Row| row.cells().skip(1).any(is_number);
        let top = &sample[..sample.len().min(MAX_TITLE_ROWS + 1)];

        // The header is the row that names the weight, or else the last one before the data.
        let data = top.iter().position(|row| is_known(row) || has_number(row));
        let named =
            top.iter().take(data.map_or(top.len(), |data| data + 1)).rposition(names_weight);
        let is_blank_corner = |row: &Row| row.cell(0).is_empty();
        let is_indexed = matches!(sample, [first, second, ..] if is_blank_corner(first) && !is_blank_corner(second));
        let below_title = || top.iter().take_while(|row| !is_known(row)).position(names_weight);
        let detected = (named.or_else(below_title).or(is_indexed.then_some(0)))
            .or(data.map_or(Some(0), |data| data.checked_sub(1)))
            .filter(|_| !sample.is_empty());
        let header = match out.options.header {
            Some(true) if shares_header && sample.first().is_some_and(is_known) => detected,
            Some(true) => detected.or((!sample.is_empty()).then_some(0)),
            Some(false) if !shares_header => None,
            _ => detected,
        };
        match header {
            Some(header) if sample[header].len() > 1 => Self::below(header, sample, out),
            title => Self::unnamed(title.map_or(0, |title| title + 1), sample, out),
        }
    }

    fn unnamed(titles: usize, sample: &[Row], out: &Collector) -> Result<Self> {
        if let Some(name) = &out.options.weight_attribute
            && !out.vertex_weight.is("weight")
        {
            return Err(Fault::of_file(format!(
                "the table has no header, so no column is named {}",
                shown(name)
            )));
        }
        let label = sample.iter().filter_map(|row| row.filled().next()).min().unwrap_or(0);
        Ok(Self { titles, first_row: titles, label, weight: label + 1, width: label + 2 })
    }

    fn below(titles: usize, sample: &[Row], out: &Collector) -> Result<Self> {
        let (header, rows) = (&sample[titles], &sample[titles + 1..]);
        let shift = usize::from(columns::has_row_names(header, rows));
        let mut labels = columns::labels(header);
        let filled: Vec<usize> = header.filled().collect();
        let named: Vec<usize> =
            header.filled().filter(|&c| out.vertex_weight.is(header.cell(c))).collect();
        let weight = match (&named[..], &filled[..]) {
            (&[column], _) => column,
            ([_, _, ..], _) => return Err(Fault::of_file("two columns have the weight's name")),
            ([], &([last] | [_, last]))
                if out.vertex_weight.is("weight") && !labels.contains(&last) =>
            {
                last
            }
            ([], &[first, _]) if out.vertex_weight.is("weight") && !labels.contains(&first) => {
                first
            }
            _ => {
                return Err(Fault::of_file(format!(
                    "no column is named {}; the table has {}",
                    shown(out.options.weight_attribute.as_deref().unwrap_or("weight")),
                    listed(header.cells().filter(|name| !name.is_empty()))
                ))
                .hint("to choose one", Hint::WeightAttribute));
            }
        };
        // A Gephi table has both `Id` and `Label`, and the graph may use either.
        labels.retain(|&column| column != weight);
        let matches = |&column: &usize| {
            rows.iter().filter(|row| out.graph.contains(row.cell(column + shift))).count()
        };
        let label = (labels.into_iter().rev().max_by_key(matches))
            .or(header.filled().find(|&column| column != weight))
            .map_or(0, |column| column + shift);
        Ok(Self {
            titles,
            first_row: titles + 1,
            label,
            weight: weight + shift,
            width: header.len() + shift,
        })
    }
}
