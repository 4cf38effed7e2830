//! The values of quoted literals.

use super::encoding::Encoding;
use super::{Span, TokenKind};
use crate::diagnostic::Diagnostic;

/// The token for `written`, which has its prefix and both its quotes.
pub(super) fn value(
    written: &str,
    encoding: Encoding,
    span: Span,
) -> Result<TokenKind, Diagnostic> {
    let (rest, quote) = written.split_at(written.len() - 1);
    let (prefix, inside) = rest.split_once(quote).unwrap_or_default();
    let text = || inside.replace(&quote.repeat(2), quote);
    let characters = || encoding.encode(&text()).into_owned();
    let bad_digits = |help| Diagnostic::error(span, "this is not a hexadecimal literal", help);
    // As in GnuCOBOL, an empty literal is one character long.
    let bytes = match prefix.to_ascii_uppercase().as_str() {
        "" => characters(),
        "Z" => [characters(), vec![0]].concat(),
        "X" if inside.is_empty() => vec![0],
        "X" => hexadecimal(inside)
            .ok_or_else(|| bad_digits("write two of the digits 0-9 and A-F for each byte"))?,
        "H" => {
            let number = u64::from_str_radix(inside, 16)
                .map_err(|_| bad_digits("write up to 16 of the digits 0-9 and A-F"))?;
            return Ok(TokenKind::Number(number.to_string().into()));
        }
        "N" => return Ok(TokenKind::National(text().encode_utf16().collect())),
        "NX" => {
            let bytes =
                hexadecimal(inside).filter(|bytes| bytes.len() % 2 == 0).ok_or_else(|| {
                    bad_digits("write four of the digits 0-9 and A-F for each character")
                })?;
            let units = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes);
            return Ok(TokenKind::National(units.collect()));
        }
        prefix => {
            let kind = match prefix {
                "G" => "DBCS",
                "U" => "UTF-8",
                _ => "boolean",
            };
            let help = "write an alphanumeric literal, or give its bytes as X\"...\"";
            return Err(Diagnostic::error(
                span,
                format!("{kind} literals are not supported"),
                help,
            ));
        }
    };
    Ok(TokenKind::Text(bytes.into()))
}

fn hexadecimal(digits: &str) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|digit| digit as u8);
    digits
        .as_bytes()
        .chunks(2)
        .map(|pair| Some(digit(&pair[0])? << 4 | digit(pair.get(1)?)?))
        .collect()
}

/// The byte that a figurative constant stands for beside `&`.
pub(super) fn figurative(word: &str) -> Option<&'static [u8]> {
    Some(match word {
        "SPACE" | "SPACES" => b" ",
        "ZERO" | "ZEROS" | "ZEROES" => b"0",
        "QUOTE" | "QUOTES" => b"\"",
        "LOW-VALUE" | "LOW-VALUES" => b"\0",
        "HIGH-VALUE" | "HIGH-VALUES" => b"\xff",
        _ => return None,
    })
}
