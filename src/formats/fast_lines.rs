//! The fast way through large files: lines that hold nothing but plain numbers. Any other line is
//! left for the format's own reader, which gives these lines the same meaning.

use super::text::Text;

/// Reads the next line if it is just `prefix` and two numbers with a `separator` between them.
#[inline(always)]
pub(super) fn pair<const N: usize>(
    text: &mut Text,
    prefix: &[u8; N],
    separator: u8,
) -> Option<(u32, u32)> {
    let (start, rest) = text.rest_bytes().split_first_chunk()?;
    let (pair, rest) = two_numbers(Some(rest).filter(|_| start == prefix)?, separator)?;
    let ([b'\n', rest @ ..] | [b' ', b'\n', rest @ ..]) = rest else {
        return None;
    };
    pass(text, rest.len());
    Some(pair)
}

/// Reads the next line if it is two numbers and then more, such as a weight and a time.
#[inline(always)]
pub(super) fn pair_with_data(text: &mut Text, separator: u8) -> Option<(u32, u32)> {
    let (pair, rest) = two_numbers(text.rest_bytes(), separator)?;
    let data @ [b'0'..=b'9' | b'-', ..] = rest.strip_prefix(&[separator])? else {
        return None;
    };
    let is_data = |byte: u8| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'e') || byte == separator;
    let length = data.iter().position(|&byte| !is_data(byte))?;
    let rest = data[length..].strip_prefix(b"\n")?;
    pass(text, rest.len());
    Some(pair)
}

/// Makes an item of the unread text but for its last bytes.
#[inline(always)]
fn pass(text: &mut Text, left: usize) {
    text.begin();
    text.advance(text.rest_bytes().len() - left);
}

#[inline(always)]
fn two_numbers(bytes: &[u8], separator: u8) -> Option<((u32, u32), &[u8])> {
    let (first, rest) = number(bytes)?;
    let (second, rest) = number(rest.strip_prefix(&[separator])?)?;
    Some(((first, second), rest))
}

/// Up to eight digits with no leading zero, and what follows them. They are read at once, since a
/// loop over digits spends its time on guessing where it will end.
#[inline(always)]
fn number(bytes: &[u8]) -> Option<(u32, &[u8])> {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_le_bytes(*bytes.first_chunk()?) ^ (EACH * u64::from(b'0'));
    let above_nine = (word | word.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
    let length = above_nine.trailing_zeros() as usize / 8;
    if length == 0 || length > 1 && bytes[0] == b'0' {
        return None;
    }
    let ones = word << (64 - 8 * length);
    let hundreds = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let myriads = (hundreds * 100 + (hundreds >> 16)) & 0x0000_ffff_0000_ffff;
    Some((myriads as u32 * 10_000 + (myriads >> 32) as u32, &bytes[length..]))
}
