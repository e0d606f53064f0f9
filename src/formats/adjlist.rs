//! Adjacency lists: a vertex and its neighbours in each row, as in `1 2 3`, `1: 2, 3` or `1 [2,
//! 3]`.

use std::collections::BTreeSet;
use std::mem::take;

use foldhash::{HashMap, HashSet};

use super::clues::{Clues, Fit};
use super::collector::Collector;
use super::error::{Result, fail, shown};
use super::format::Format;
use super::numbers::{count_up, is_numeric, whole};
use super::options::Hint;
use super::table::row::{ARROWS, Dialect, Row, SAMPLE_ROWS};
use super::table::{columns, header};
use super::text::{MAX_TOKEN_BYTES, Text};

/// What may stand between a vertex and its list.
const MARKS: [&str; 12] = [":", "-->", "->", "--", "-", "=>", "=", "[", "\t", ";", "|", ","];
const TITLE_WORDS: [&str; 6] = ["graph", "network", "adjacency", "vertices", "nodes", "edges"];

#[derive(Clone, Copy, Default)]
struct Style {
    mark: Option<&'static str>,
    dialect: Dialect,
    /// The first row is a title, a header or a count.
    has_top: bool,
    /// The first row is read as a list, but no other row has any of its names.
    is_top_apart: bool,
    /// Each list starts with its length.
    has_degrees: bool,
    /// Each neighbour comes with a weight: `2,5`, `2:5` or `2(5)`.
    has_weights: bool,
}

/// A vertex, then its neighbours.
type List = Vec<String>;

fn is_comment(line: &str) -> bool {
    line.is_empty() || ["#", "%", "//", "```", "sep="].iter().any(|mark| line.starts_with(mark))
}

fn inside(text: &str, [open, close]: [char; 2]) -> &str {
    let inner = text.strip_prefix(open).and_then(|text| text.strip_suffix(close));
    inner.filter(|inner| !inner.contains(close)).unwrap_or(text)
}

fn weighted(cell: &str) -> Option<(&str, &str)> {
    cell.trim_end_matches(')').rsplit_once([',', ':', '(']).filter(|(_, weight)| is_numeric(weight))
}

/// Whether the first row starts with a word, and has no word that the lists have.
fn is_apart(top: &[String], lists: &[List]) -> bool {
    let is_listed = |word: &str| lists.iter().flatten().any(|name| name == word);
    // A style that is being tried may have the wrong separator.
    let words = top.iter().flat_map(|cell| cell.split([' ', ',', ';']).chain([&**cell]));
    let mut words = words.take(40).filter(|word| !is_numeric(word));
    lists.len() > 1 && !is_numeric(&top[0]) && !words.any(is_listed)
}

/// Whether the first row is a count, a title or a header, and no list.
fn is_heading(top: &[String], lists: &[List]) -> bool {
    let (first, names) = (&top[0], || lists.iter().flatten());
    let is_listed = |name: &String| names().any(|other| other == name);
    if top.len() < 3 && lists.len() > 2 && whole(first) == Some(lists.len() as u64) {
        let keys = || lists.iter().map(|list| &list[0]);
        return keys().any(|key| key == first) || !is_listed(first) && count_up(keys());
    }
    let is_title_word = |cell: &String| TITLE_WORDS.contains(&&*cell.to_lowercase());
    if top.iter().take(2).any(is_title_word) && is_apart(top, lists) {
        return true;
    }
    let is_title = top.len() == 1 && first.contains(' ') && !names().any(|name| name.contains(' '));
    let is_words = !top.iter().any(|cell| is_numeric(cell)) && names().all(|name| is_numeric(name));
    (is_title || is_words || columns::is_label(first))
        && !lists.is_empty()
        && !top.iter().take(20).any(is_listed)
}

impl Style {
    /// `None` if the line is not in this style.
    fn split(&self, line: &str) -> Option<List> {
        let cells = |text: &str| {
            let row = Row::of(text, self.dialect)?;
            let cells = row.cells().filter(|cell| !cell.is_empty());
            Some(cells.map(|cell| inside(cell, ['\''; 2]).to_owned()).collect::<List>())
        };
        let Some(mark) = self.mark else { return cells(line) };
        let (vertex, rest) = line.split_once(mark).or((mark == "\t").then_some((line, "")))?;
        let rest = rest.trim().trim_end_matches(';');
        let rest = if mark == "[" { rest.strip_suffix(']')? } else { rest };
        let list = [['"'; 2], ['[', ']'], ['{', '}']].into_iter().fold(rest, inside);
        let vertex = [['"'; 2], ['\''; 2]].into_iter().fold(vertex.trim(), inside);
        let is_clean = !vertex.is_empty()
            && (list != rest || mark == ":" && self.has_weights || !rest.contains(mark));
        let mut list = cells(if list == "set()" { "" } else { list }).filter(|_| is_clean)?;
        list.insert(0, vertex.to_owned());
        Some(list)
    }

    /// The first lists without their weights and degrees, once the style has learnt about those.
    fn sample(&mut self, clues: &Clues) -> Option<Vec<List>> {
        let mut lines = clues.head.text.lines().map(str::trim).filter(|line| !is_comment(line));
        let top = self.split(lines.next()?);
        let mut lists: Vec<List> =
            lines.take(SAMPLE_ROWS).map(|line| self.split(line)).collect::<Option<_>>()?;
        lists.retain(|list| !list.is_empty());
        if !clues.head.is_whole_file {
            lists.pop();
        }
        self.has_top = match (top.as_deref(), clues.options.header) {
            (None, _) if lists.len() > 1 => true,
            (None | Some([]), _) => return None,
            (_, Some(header)) if clues.options.weights.is_none() => header,
            (Some(top), _) => {
                self.is_top_apart = clues.is_complete && is_apart(top, &lists);
                is_heading(top, &lists)
            }
        };
        lists.splice(..0, top.filter(|_| !self.has_top));
        let has_degree = |list: &List| list.len() > 1 && list[1] == (list.len() - 2).to_string();
        self.has_degrees =
            lists.len() > 3 && lists.iter().all(has_degree) && lists.iter().any(|l| l.len() > 3);
        for list in &mut lists {
            list.drain(1..1 + usize::from(self.has_degrees));
            for cell in list[1..].iter_mut().filter(|_| self.has_weights) {
                *cell = weighted(cell)?.0.to_owned();
            }
        }
        Some(lists)
    }

    /// How well the file fits, and how many in a thousand of the neighbours are like vertices.
    fn weigh(&mut self, clues: &Clues) -> Option<(Fit, usize)> {
        let lists = self.sample(clues)?;
        let keys: HashSet<&String> = lists.iter().map(|list| &list[0]).collect();
        let is_numbered = keys.iter().all(|key| whole(key).is_some());
        let neighbors = || lists.iter().flat_map(|list| &list[1..]);
        let known = neighbors()
            .filter(|name| keys.contains(name) || is_numbered && whole(name).is_some())
            .count();
        let share = (1000 * known).checked_div(neighbors().count()).unwrap_or(1000);

        // No edge list has such rows.
        let is_lone = clues.rows.iter().all(|row| row.len() == 1);
        let is_marked = |row: &Row| match self.mark {
            Some(":") => {
                let mut cells = row.cells().take_while(|cell| !cell.starts_with('{'));
                cells.any(|cell| cell.ends_with(':') || cell.contains(": "))
                    || is_numbered && share == 1000
            }
            Some("[") => row.cell(1).starts_with('[') || row.cell(0).contains(" ["),
            Some(mark @ ("-->" | "=>" | "=")) => {
                row.cell(1) == mark || row.cell(0).contains(&format!(" {mark}"))
            }
            _ => false,
        };
        let is_long = lists.iter().any(|list| list.len() > 2);
        // An edge list may have blanks after a tab or an arrow, before its data.
        let is_plain = self.mark.is_none()
            || self.dialect == Dialect::Blanks && matches!(self.mark, Some("\t" | "->"));
        let is_divided = self.has_weights || !is_plain;
        let is_marked =
            self.mark.is_some() && clues.rows.iter().skip(self.has_top.into()).all(is_marked);
        let fit = match self.mark {
            _ if is_marked && share > 0 => Fit::Proven,
            _ if is_marked => Fit::Possible,
            Some(":" | "->" | "--" | "-") if is_lone && known > 0 => Fit::Likely,
            Some("--" | "-") => Fit::No,
            _ if keys.len() < lists.len() || !is_long || is_divided && share < 600 => Fit::No,
            _ if is_divided => Fit::Proven,
            _ => weigh_rows(&lists, clues),
        };
        Some((fit, share))
    }
}

/// For rows that an edge list could have too. Each starts with another vertex.
fn weigh_rows(lists: &[List], clues: &Clues) -> Fit {
    let rows: HashMap<&String, HashSet<&String>> =
        lists.iter().map(|list| (&list[0], list[1..].iter().collect())).collect();
    let ends: HashSet<&String> = lists.iter().flat_map(|list| list.iter().take(2)).collect();
    let arcs = || lists.iter().flat_map(|list| list[1..].iter().map(|v| (&list[0], v)));
    let further =
        || lists.iter().flat_map(|list| list.iter().skip(2).map(move |cell| (cell, list)));
    let is_known =
        |&(cell, list): &(&String, &List)| ends.contains(cell) && !list[..2].contains(cell);
    let (all, known) = (further().count(), further().filter(is_known).count());
    let widths: BTreeSet<usize> = lists.iter().map(Vec::len).filter(|&width| width > 1).collect();
    let (is_ragged, is_wide) = (widths.len() > 1, widths.last() > Some(&3));

    let answers: Vec<bool> = arcs().filter_map(|(u, v)| Some(rows.get(v)?.contains(u))).collect();
    let is_closed = answers.len() == arcs().count();
    let is_mutual = (is_closed || !clues.is_complete) && !answers.contains(&false) && known > 0;
    // An edge list has no need to name an end again, alone in a row.
    let has_sink = arcs().any(|(_, v)| rows.get(v).is_some_and(HashSet::is_empty));
    let is_name = |cell: &String| {
        !cell.starts_with('{')
            && !cell.ends_with([',', '.'])
            && cell.contains(char::is_alphanumeric)
    };
    let is_numbered = lists.iter().flatten().all(|cell| whole(cell).is_some());
    // Such as a time, among vertices with small numbers.
    let most = ends.iter().filter_map(|end| whole(end)).max().unwrap_or(0);
    let is_far = |cell: &String| {
        clues.is_complete && whole(cell).is_some_and(|number| number / 10 > most.saturating_add(10))
    };
    let has_data = further().any(|(cell, _)| {
        is_numeric(cell) && !rows.contains_key(cell) && (!is_numbered || is_far(cell))
    });
    let counts_up = count_up(lists.iter().map(|list| &list[0]));
    let may_have_header = !is_ragged
        && !lists[1..]
            .iter()
            .flatten()
            .any(|cell| rows[&lists[0][0]].contains(cell) || *cell == lists[0][0]);
    let has_many_widths = widths.len() > 3 || widths.len() > 2 && 2 * known >= all;
    match is_numbered {
        _ if !arcs().all(|(_, v)| is_name(v)) || has_data => Fit::No,
        _ if is_mutual && (is_ragged || answers.len() >= 10) => Fit::Proven,
        _ if is_closed && has_sink || !clues.is_complete && widths.len() > 3 => Fit::Proven,
        _ if header::has_row_numbers(&clues.rows) == Some(true) => Fit::No,
        true if has_many_widths => Fit::Proven,
        true if is_ragged && is_wide && (is_closed || known == all) => Fit::Likely,
        true => Fit::possible(is_ragged || known == all || is_wide && counts_up),
        false if is_ragged && 2 * known >= all => Fit::Proven,
        false if 4 * known >= all && !may_have_header => Fit::Likely,
        false => Fit::possible(known > 0 || lists.len() == 1 || is_ragged),
    }
}

fn best_style(clues: &Clues) -> (Style, Fit) {
    let style =
        |mark, dialect, has_weights| Style { mark, dialect, has_weights, ..Style::default() };
    let dialects = [Dialect::Separator(b','), Dialect::Separator(b';'), Dialect::Blanks];
    let marked = MARKS
        .into_iter()
        .flat_map(|mark| dialects.map(|dialect| style(Some(mark), dialect, false)));
    let weighted =
        [(Some(":"), dialects[0]), (Some(":"), Dialect::Blanks), (None, Dialect::Blanks)];
    let mut plain = style(None, clues.dialect, false);
    let mut best = (plain.weigh(clues).map_or(Fit::No, |(fit, _)| fit), 0);
    for mut style in marked.chain(weighted.map(|(mark, dialect)| style(mark, dialect, true))) {
        if let Some(found) = style.weigh(clues).filter(|&found| found.0 > Fit::No && found > best) {
            (plain, best) = (style, found);
        }
    }
    (plain, best.0)
}

/// A mark after each vertex, or one row for each vertex, which goes on with more vertices.
pub(super) fn fit(clues: &Clues) -> Fit {
    match clues.named {
        Some(Format::AdjList) => Fit::Proven,
        _ if clues.has_header || clues.rows.is_empty() => Fit::No,
        _ => best_style(clues).1,
    }
}

pub(super) fn read(text: &mut Text, out: &mut Collector) -> Result<()> {
    text.limit(MAX_TOKEN_BYTES, "line");
    let (mut style, _) = best_style(&Clues::new(text.head(), None, out.options));
    while let Some(line) = text.line()?.map(str::trim) {
        if is_comment(line) {
            continue;
        }
        let is_apart = take(&mut style.is_top_apart);
        if take(&mut style.has_top) {
            out.warn(format!("skipped the first row, {}, as a heading", shown(line)));
            continue;
        } else if is_apart {
            let message = format!("read the first row, {}, as part of the graph", shown(line));
            out.guess(message, "if it is a heading", Hint::Header(true));
        }
        let Some(list) = style.split(line) else {
            fail!("this is not a vertex and its neighbours, as in the lines above");
        };
        let Some(vertex) = list.first() else { continue };
        let vertex = out.graph.add(vertex)?;
        let cells = list.iter().skip(1 + usize::from(style.has_degrees));
        for cell in cells.filter(|cell| !ARROWS.contains(&cell.as_str())) {
            let (name, weight) = weighted(cell).filter(|_| style.has_weights).unzip();
            let neighbor = out.graph.add(name.unwrap_or(cell))?;
            out.link(vertex, neighbor, weight)?;
        }
    }
    out.lists_edges_twice = true;
    Ok(())
}
