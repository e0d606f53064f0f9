//! The start of a file, from which its format is chosen.

#[derive(Clone, Copy)]
pub(super) struct Head<'a> {
    pub(super) text: &'a str,
    pub(super) is_whole_file: bool,
}

impl<'a> Head<'a> {
    /// The trimmed lines that are not blank and do not start with one of `comments`.
    pub(super) fn lines(self, comments: &[char]) -> impl Iterator<Item = &'a str> + Clone {
        let lines = self.text.lines().map(str::trim);
        lines.filter(move |line| !line.is_empty() && !line.starts_with(comments))
    }
}
