//! Cuts DOT into tokens, and passes over its three kinds of comment.

use crate::formats::collector::check_nesting;
use crate::formats::error::{Fault, Result, fail, shown};
use crate::formats::text::Text;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    /// A name, a number, or a quoted or HTML string.
    Id,
    /// In lower case.
    Keyword(&'static str),
    /// One of `{}[]=;,:`.
    Sign(u8),
    Link {
        is_directed: bool,
    },
    End,
}

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

pub(super) struct Tokens<'t, 'a> {
    pub(super) text: &'t mut Text<'a>,
    pub(super) current: Token,
    /// The text of the current token, if it is an id.
    pub(super) id: String,
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | 0x80..)
}

impl<'t, 'a> Tokens<'t, 'a> {
    pub(super) fn new(text: &'t mut Text<'a>) -> Result<Self> {
        let mut tokens = Self { text, current: Token::End, id: String::new() };
        tokens.advance()?;
        Ok(tokens)
    }

    /// Moves on if the current token is this one.
    pub(super) fn eat(&mut self, token: Token) -> Result<bool> {
        let found = self.current == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Moves past this token, or fails with what it is `called`.
    pub(super) fn expect(&mut self, token: Token, called: &str) -> Result<()> {
        if self.eat(token)? { Ok(()) } else { Err(self.unexpected(called)) }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Fault {
        let found = match self.current {
            Token::End => return Fault::cut_short(&format!("where DOT needs {wanted}")),
            Token::Id => shown(&self.id),
            Token::Keyword(word) => format!("the keyword `{word}`"),
            Token::Sign(sign) => format!("`{}`", char::from(sign)),
            Token::Link { .. } => "an edge".to_owned(),
        };
        Fault::new(format!("DOT needs {wanted} here, not {found}"))
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.skip_comments(true)?;
        self.id.clear();
        self.current = match self.text.peek()? {
            None => Token::End,
            Some(sign) if b"{}[]=;,:".contains(&sign) => {
                self.text.advance(1);
                Token::Sign(sign)
            }
            Some(b'-') if self.text.eat("--")? => Token::Link { is_directed: false },
            Some(b'-') if self.text.eat("->")? => Token::Link { is_directed: true },
            Some(b'"' | b'<') => self.strings()?,
            Some(_) => self.word()?,
        };
        Ok(())
    }

    /// Unless this `starts_item`, errors go on pointing at the current token.
    fn skip_comments(&mut self, starts_item: bool) -> Result<()> {
        loop {
            if starts_item {
                self.text.begin_after_blanks()?;
            }
            self.text.skip_blanks()?;
            if self.text.eat("#")? || self.text.eat("//")? {
                self.text.take_while(|byte| byte != b'\n')?;
            } else if self.text.eat("/*")? {
                while !self.text.eat("*/")? {
                    if !self.text.eat("*")? && self.text.take_while(|b| b != b'*')?.is_empty() {
                        fail!("a comment is opened here and never closed");
                    }
                }
            } else {
                return Ok(());
            }
        }
    }

    /// Graphviz cuts `2b` and `1e-05` in two, with a warning. Their authors meant one word.
    fn word(&mut self) -> Result<Token> {
        if self.text.eat("-")? {
            self.id.push('-');
        }
        self.id.push_str(self.text.take_word(is_in_word)?);
        let digits = self.id.trim_start_matches(['-', '.']);
        let is_number = digits.starts_with(|c: char| c.is_ascii_digit());
        if self.id.is_empty() || self.id.starts_with('-') && !is_number {
            let sign = self.id.chars().chain(self.text.rest().chars()).next().unwrap_or(' ');
            fail!("DOT has no `{sign}` outside quotes");
        }
        if is_number && self.id.ends_with(['e', 'E']) {
            while self.text.rest().len() < 2 && self.text.fill()? {}
            if let [sign @ (b'+' | b'-'), b'0'..=b'9', ..] = *self.text.rest_bytes() {
                self.text.advance(1);
                self.id.push(sign.into());
                self.id.push_str(self.text.take_word(is_in_word)?);
            }
        }
        let keyword = KEYWORDS.into_iter().find(|word| word.eq_ignore_ascii_case(&self.id));
        Ok(keyword.map_or(Token::Id, Token::Keyword))
    }

    /// One string, or several that `+` joins.
    fn strings(&mut self) -> Result<Token> {
        loop {
            if self.text.eat("\"")? {
                self.quoted()?;
            } else if self.text.eat("<")? {
                self.html()?;
            } else {
                fail!("a string must follow `+`");
            }
            self.skip_comments(false)?;
            if !self.text.eat("+")? {
                return Ok(Token::Id);
            }
            self.skip_comments(false)?;
        }
    }

    fn quoted(&mut self) -> Result<()> {
        loop {
            self.id.push_str(self.text.take_while(|byte| byte != b'"' && byte != b'\\')?);
            if self.text.eat("\"")? {
                return Ok(());
            } else if self.text.eat("\\\"")? {
                self.id.push('"');
            } else if self.text.eat("\\\\")? {
                self.id.push_str("\\\\");
            } else if self.text.eat("\\\n")? {
                // The string goes on in the next line.
            } else if self.text.eat("\\")? {
                self.id.push('\\');
            } else {
                fail!("a quote is opened here and never closed");
            }
        }
    }

    fn html(&mut self) -> Result<()> {
        let mut depth = 1;
        loop {
            self.id.push_str(self.text.take_while(|byte| byte != b'<' && byte != b'>')?);
            let Some(bracket) = self.text.peek()? else {
                fail!("a `<` is opened here and never closed");
            };
            self.text.advance(1);
            depth = if bracket == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(());
            }
            check_nesting(depth)?;
            self.id.push(bracket.into());
        }
    }
}
