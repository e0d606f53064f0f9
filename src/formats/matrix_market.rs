//! Matrix Market: a banner, a size line, and the entries of an adjacency matrix.

use super::clues::{Clues, Fit};
use super::collector::{Collector, Handle};
use super::error::{Fault, Result, counted, fail, shown};
use super::fast_lines;
use super::format::Format;
use super::head::Head;
use super::numbers::{self, is_zero, whole};
use super::options::Hint;
use super::text::Text;

/// The words after `%%MatrixMarket`, in lower case.
fn banner(line: &str) -> Option<String> {
    let line = line.strip_prefix('%')?.trim_start_matches(['%', ' ']);
    let (mark, words) = line.split_at_checked("MatrixMarket".len())?;
    mark.eq_ignore_ascii_case("MatrixMarket").then(|| words.to_ascii_lowercase())
}

pub(super) fn has_banner(head: Head) -> bool {
    head.lines(&[]).take_while(|line| line.starts_with(['%', '#'])).any(|l| banner(l).is_some())
}

/// With no banner, a first line `N N ENTRIES` that the entries agree with.
pub(super) fn fit_size_line(clues: &Clues) -> Fit {
    let is_called_mtx = clues.named == Some(Format::MatrixMarket);
    if !clues.is_called_table() && has_size_line(clues.head, is_called_mtx) {
        Fit::Likely
    } else {
        Fit::No
    }
}

fn has_size_line(head: Head, is_called_mtx: bool) -> bool {
    let mut lines = head.lines(&['%', '#']);
    let size: Vec<_> = lines.next().unwrap_or("").split_whitespace().take(4).map(whole).collect();
    let [Some(rows), Some(columns), Some(entries)] = size[..] else {
        return false;
    };
    if rows != columns && !is_called_mtx {
        return false;
    }
    let is_inside = |line: &str| {
        let mut indices = line.split_whitespace().map(whole);
        [rows, columns].iter().all(|&n| indices.next().flatten().is_some_and(|i| 1 <= i && i <= n))
    };
    lines.try_fold(0, |found, line| is_inside(line).then_some(found + 1)).is_some_and(|found| {
        let is_complete = if head.is_whole_file { found == entries } else { found < entries };
        if is_called_mtx { is_complete || rows == columns } else { is_complete && found > 1 }
    })
}

#[derive(Default)]
struct Matrix {
    size: u32,
    is_array: bool,
    is_pattern: bool,
    is_complex: bool,
    /// Only the lower triangle is stored.
    is_symmetric: bool,
    /// Its diagonal is left out too.
    is_skew: bool,
}

impl Matrix {
    fn describe(&mut self, banner: &str) -> Result<()> {
        for word in banner.split_whitespace() {
            match word {
                "vector" | "tensor" => fail!("this is a {word}, not the matrix of a graph"),
                "array" => self.is_array = true,
                "pattern" => self.is_pattern = true,
                "complex" => self.is_complex = true,
                "symmetric" | "hermitian" => self.is_symmetric = true,
                "skew-symmetric" => (self.is_symmetric, self.is_skew) = (true, true),
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads up to the size line. Gives the matrix and the number of entries that it declares.
    fn open(text: &mut Text) -> Result<(Self, u64)> {
        let (mut matrix, mut has_banner) = (Self::default(), false);
        while let Some(line) = text.line()?.map(str::trim) {
            if let Some(banner) = banner(line).filter(|_| !has_banner) {
                has_banner = true;
                matrix.describe(&banner)?;
            }
            if line.is_empty() || line.starts_with(['%', '#']) {
                continue;
            }
            let sizes: Vec<&str> = words(line).take(4).collect();
            let (rows, columns, entries) = match (&sizes[..], matrix.is_array) {
                (&[rows, columns, entries], false) => (rows, columns, entries),
                (&[rows, columns], true) => (rows, columns, "0"),
                (_, false) => {
                    let fault = Fault::new("the size line must give the rows, columns and entries");
                    return Err(
                        fault.hint("if each line is an edge", Hint::Format(Format::EdgeList))
                    );
                }
                (_, true) => fail!("the size line of an array must give the rows and columns"),
            };
            matrix.size = numbers::vertex_count(Some(rows))?;
            if numbers::vertex_count(Some(columns))? != matrix.size {
                fail!("the matrix is {rows} by {columns}, and only a square one is a graph");
            }
            // Both directions and the diagonal count here, so the builder has the last word.
            let Some(entries) = whole(entries) else {
                fail!("{} is not a number of entries", shown(entries));
            };
            let off_diagonal = entries.saturating_sub(matrix.size.into());
            numbers::check_edges(off_diagonal / if matrix.is_symmetric { 1 } else { 2 })?;
            return Ok((matrix, entries));
        }
        Err(Fault::cut_short("before the size line"))
    }

    /// Reads an entry's value, and adds an edge unless it is zero. Says whether it did.
    fn add<'a>(
        &self,
        [u, v]: [Handle; 2],
        words: &mut impl Iterator<Item = &'a str>,
        out: &mut Collector,
    ) -> Result<bool> {
        let real = words.next();
        let is_real = !self.is_complex || is_zero(words.next().unwrap_or("0"))?;
        if !self.is_pattern && is_zero(real.unwrap_or("1"))? && is_real {
            return Ok(false);
        }
        if !is_real && u != v && out.edge_weight.is_read {
            fail!("a complex number is no weight of an edge");
        }
        let is_data =
            |value: &&str| u != v && (*value != "1" || !self.is_array || out.edge_weight.is_read);
        let value = real.filter(is_data);
        // Fortran writes 1.5D+02.
        let fortran = value
            .filter(|value| value.contains(['d', 'D']))
            .map(|value| value.replace(['d', 'D'], "e"));
        out.link(u, v, fortran.as_deref().or(value)).map(|()| true)
    }
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split_whitespace().take_while(|word| !word.starts_with(['%', '#']))
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    let (matrix, entries) = Matrix::open(text)?;
    out.graph.add_numbers(1..u64::from(matrix.size) + 1)?;
    if matrix.is_array {
        array(&matrix, text, out)
    } else {
        coordinates(&matrix, entries, text, out)
    }?;
    out.directed_edges = if matrix.is_symmetric { 0 } else { out.graph.link_count() };
    Ok(())
}

fn coordinates(matrix: &Matrix, entries: u64, text: &mut Text, out: &mut Collector) -> Result<()> {
    let mut zeros = 0;
    loop {
        while let Some(pair) = fast_lines::pair(text, b"", b' ') {
            let (u, v) = numbers::ends(pair, matrix.size)?;
            out.graph.link(u, v)?;
        }
        let Some(line) = text.line()? else { break };
        let mut words = words(line).peekable();
        if words.peek().is_none() {
            continue;
        }
        let u = numbers::vertex(words.next(), matrix.size)?;
        let v = numbers::vertex(words.next(), matrix.size)?;
        zeros += u64::from(!matrix.add([u, v], &mut words, out)?);
    }
    out.ignored(zeros, "entry", " of value zero");
    let found = out.graph.link_count() + out.graph.loop_count() + zeros;
    out.compare_count(entries, found, "entry");
    Ok(())
}

/// An array lists its values column by column.
fn array(matrix: &Matrix, text: &mut Text, out: &mut Collector) -> Result<()> {
    let mut places = (1..=matrix.size).flat_map(|column: Handle| {
        let top = if matrix.is_symmetric { column + u32::from(matrix.is_skew) } else { 1 };
        (top..=matrix.size).map(move |row| (row, column))
    });
    while let Some(line) = text.line()? {
        let mut words = words(line).peekable();
        while words.peek().is_some() {
            let Some((u, v)) = places.next() else {
                fail!("this is one entry more than {} hold", counted(matrix.size, "row"));
            };
            matrix.add([u, v], &mut words, out)?;
        }
    }
    places.next().map_or(Ok(()), |_| Err(Fault::cut_short("before the last entry of the array")))
}
