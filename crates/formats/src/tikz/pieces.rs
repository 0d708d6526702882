//! The pieces that TikZ's commands are made of, and LaTeX as the text that it prints.

use crate::symbols::EPSILONS;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// `\node`.
    Command,
    /// What is within `[…]`, `(…)` and `{…}`.
    Options,
    Point,
    Group,
    /// `edge`, `--`, `;` and the like.
    Word,
    /// What follows our own `% reads`: a label in full, where the picture cannot show it.
    Reads,
}

/// With its text, which is also its place.
pub(super) type Piece<'a> = (Kind, &'a str);

/// Takes the next piece from `rest`. An error is the place of a bracket that is never closed.
pub(super) fn next<'a>(rest: &mut &'a str) -> Result<Option<Piece<'a>>, &'a str> {
    while let Some(comment) = rest.trim_start().strip_prefix('%') {
        let (line, after) = comment.split_at(comment.find('\n').unwrap_or(comment.len()));
        *rest = after;
        if let Some(label) = line.strip_prefix(" reads: ") {
            return Ok(Some((Kind::Reads, label)));
        }
    }
    let text = rest.trim_start();
    let Some(first) = text.chars().next() else { return Ok(None) };
    let run =
        |fits: fn(char) -> bool| text[1..].find(|c| !fits(c)).map_or(text.len(), |len| 1 + len);
    let (kind, len) = match first {
        '[' | '(' | '{' => {
            let len = bracketed(text).ok_or(text)?;
            *rest = &text[len..];
            let kind = [Kind::Options, Kind::Point, Kind::Group]["[({".find(first).unwrap_or(0)];
            return Ok(Some((kind, &text[1..len - 1])));
        }
        '\\' => (Kind::Command, run(|c| c.is_ascii_alphabetic())),
        'a'..='z' | 'A'..='Z' => (Kind::Word, run(|c| c.is_ascii_alphabetic())),
        '-' | '|' | '.' | '+' => (Kind::Word, run(|c| "-|.+".contains(c))),
        _ => (Kind::Word, first.len_utf8()),
    };
    *rest = &text[len..];
    Ok(Some((kind, &text[..len])))
}

/// The length of the brackets that `text` starts with. Within braces other brackets are letters.
pub(super) fn bracketed(text: &str) -> Option<usize> {
    let open = *text.as_bytes().first()?;
    let close = [b']', b')', b'}'][b"[({".iter().position(|&it| it == open)?];
    let (mut bytes, mut braces, mut depth) = (text.bytes().enumerate(), 0_usize, 0);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'%' => _ = bytes.find(|it| it.1 == b'\n'),
            _ if byte == open && braces == 0 => depth += 1,
            _ if byte == close && braces == 0 && depth == 1 => return Some(at + 1),
            _ if byte == close && braces == 0 => depth -= 1,
            b'{' => braces += 1,
            b'}' => braces = braces.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// The options in a list, each without comments and outer spaces.
pub(super) fn options(list: &str) -> Vec<&str> {
    let (mut all, mut rest) = (Vec::new(), list);
    while !rest.is_empty() {
        let mut end = 0;
        while let Some(at) = rest[end..].find([',', '{', '%', '\\']).map(|at| end + at) {
            end = match rest.as_bytes()[at] {
                b'{' => at + bracketed(&rest[at..]).unwrap_or(1),
                b'\\' => at + rest[at..].chars().take(2).map(char::len_utf8).sum::<usize>(),
                _ => break,
            };
        }
        let end = rest[end..].find([',', '%']).map_or(rest.len(), |at| end + at);
        all.push(rest[..end].trim());
        rest = rest[end..]
            .split_once(if rest[end..].starts_with('%') { '\n' } else { ',' })
            .unwrap_or_default()
            .1;
    }
    all
}

/// Commands that change only the look of a text.
const LOOKS: [&str; 22] = [
    "texttt",
    "text",
    "textbf",
    "textit",
    "textrm",
    "textsf",
    "mathtt",
    "mathbf",
    "mathit",
    "mathrm",
    "mathsf",
    "textsubscript",
    "tt",
    "bf",
    "small",
    "footnotesize",
    "scriptsize",
    "tiny",
    "large",
    "scriptstyle",
    "shortstack",
    "ensuremath",
];

/// What `latex` prints, and the first command in it that is not known.
pub(super) fn printed(latex: &str) -> (String, Option<&str>) {
    let (mut text, mut unknown, mut rest) = (String::new(), None, latex);
    while let Some(c) = rest.chars().next() {
        let word = rest
            .strip_prefix('\\')
            .map_or(0, |it| it.bytes().take_while(u8::is_ascii_alphabetic).count());
        let len = if c == '\\' {
            word.max(rest[1..].chars().next().map_or(0, char::len_utf8)) + 1
        } else {
            c.len_utf8()
        };
        let command;
        (command, rest) = rest.split_at(len);
        let argument = rest
            .strip_prefix('{')
            .filter(|_| command == r"\symbol")
            .and_then(|it| it.split_once('}'));
        let code = argument
            .and_then(|(digits, after)| Some((char::from_u32(digits.parse().ok()?)?, after)));
        match command {
            "$" | "{" | "}" | r"\{" | r"\}" | r"\(" | r"\)" | r"\!" => {}
            "%" => rest = rest.split_once('\n').unwrap_or_default().1,
            "~" | r"\ " | r"\," | r"\;" | r"\\" | r"\quad" | "\n" => text.push(' '),
            r"\mid" | r"\cup" | r"\vert" => text.push(','),
            r"\Sigma" => text.push('Σ'),
            r"\emptyset" | r"\varnothing" => text.push('∅'),
            r"\#" | r"\$" | r"\%" | r"\&" | r"\_" => text += &command[1..],
            r"\symbol" if code.is_some() => {
                text.extend(code.map(|it| it.0));
                rest = code.map_or(rest, |it| it.1);
            }
            _ if c != '\\' => text.push(c),
            _ if EPSILONS.contains(&command) || command == r"\Lambda" => text.push('ε'),
            _ if LOOKS.contains(&&command[1..]) => {}
            _ => {
                unknown.get_or_insert(command);
                text += &command[1..];
            }
        }
    }
    (text.trim().into(), unknown)
}
