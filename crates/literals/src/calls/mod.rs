//! The call around a literal, such as `re.compile(r"…", re.I)`. What it does not know is an error, since
//! that may be a flag.

mod rows;

use self::rows::{Function, Library};
use crate::{Cursor, Error, ErrorKind, Mapped};

/// Whether `path` is one of `names` after one of `qualifiers`.
fn is_named(path: &str, qualifiers: &str, names: &str) -> bool {
    let mut bare = qualifiers.split(' ').filter_map(|it| path.strip_prefix(it));
    bare.any(|bare| names.split(' ').any(|name| name == bare))
}

impl Cursor<'_> {
    fn library(&self) -> &'static Library {
        rows::of(self.mode.syntax())
    }

    /// The pattern of the call that comes next, if one does.
    pub(crate) fn call(&mut self) -> Result<Option<Mapped>, Error> {
        let (library, mut ahead) = (self.library(), self.clone());
        // `//` and `#` may be delimiters here, and not comments.
        if !self
            .rest()
            .trim_start()
            .starts_with(|c: char| c.is_alphabetic() || c == '\\' || c == ':')
        {
            return Ok(None);
        }
        while library.wrappers.iter().any(|it| ahead.take(it)) {}
        let path = ahead.path();
        let name = ahead.at - path.len()..ahead.at;
        if !path.ends_with(char::is_alphanumeric) || !ahead.rest().trim_start().starts_with('(') {
            return Ok(None);
        }
        let function =
            library.functions.iter().find(|it| is_named(path, library.qualifiers, it.names));
        let function = function.ok_or(ErrorKind::UnknownCall(self.mode.syntax()).at(name))?;
        *self = ahead;
        self.take("(");
        self.keyword(&["pattern"])?;
        let pattern = self.pattern_in_strings()?;
        self.arguments(function)?;
        self.mode = self.mode.with(function.anchors);
        Ok(Some(pattern))
    }

    /// Takes the methods that are called on the pattern.
    pub(crate) fn methods(&mut self) -> Result<(), Error> {
        let methods = self.library().methods;
        while !methods.is_empty() && self.take(".") {
            let name = self.word();
            let method = methods.iter().find(|it| is_named(name, "", it.0));
            let unknown =
                ErrorKind::UnknownCall(self.mode.syntax()).at(self.at - name.len()..self.at);
            let (_, letter) = method.ok_or(unknown)?;
            if self.take("(") {
                let start = self.at;
                self.expression()?;
                let sign = match self.text[start..self.at].trim() {
                    _ if letter.is_empty() => "",
                    "true" => "",
                    "false" => "-",
                    _ => return Err(ErrorKind::UnreadFlags.at(start..self.at)),
                };
                self.set_flags(&format!("{sign}{letter}"), start)?;
                self.close()?;
            }
        }
        Ok(())
    }

    /// What follows the pattern, up to the end of the call.
    fn arguments(&mut self, function: &Function) -> Result<(), Error> {
        let parameters = Vec::from_iter(function.parameters.split_whitespace());
        let mut in_order = parameters.iter().copied();
        while self.take(",") && !self.clone().take(")") {
            self.skip();
            let start = self.at;
            let parameter = match parameters[..] {
                ["…"] => Some("…"),
                _ => self.keyword(&parameters)?.or_else(|| in_order.next()),
            };
            if parameter == Some("flags") {
                self.flags()?;
                continue;
            }
            // In `re.sub(p, r, s, re.I)` the flag is taken for a count, and `*rest` may hold flags.
            let is_count = matches!(parameter, Some("count" | "maxsplit"));
            let hides_flags = self.rest().starts_with('*')
                || (is_count && self.clone().flag_letters().is_ok_and(|it| !it.is_empty()));
            self.expression()?;
            if parameter.is_none() || hides_flags {
                return Err(ErrorKind::BadArgument.at(start..self.at));
            }
        }
        self.close()
    }

    fn close(&mut self) -> Result<(), Error> {
        self.take(")").then_some(()).ok_or_else(|| match self.rest() {
            "" => ErrorKind::UnclosedGroup.at(self.text.find('(').map_or(0..0, |at| at..at + 1)),
            _ => ErrorKind::AfterLiteral.at(self.next_span()),
        })
    }

    /// Takes `name=` before an argument, which must be one of `names`.
    fn keyword(&mut self, names: &[&'static str]) -> Result<Option<&'static str>, Error> {
        let mut ahead = self.clone();
        let word = ahead.word();
        let span = ahead.at - word.len()..ahead.at;
        if word.is_empty() || !ahead.take("=") || ahead.rest().starts_with(['=', '>']) {
            return Ok(None);
        }
        *self = ahead;
        let name = names.iter().copied().find(|&name| name == word);
        name.map(Some).ok_or(ErrorKind::BadArgument.at(span))
    }

    fn flags(&mut self) -> Result<(), Error> {
        self.skip();
        let (start, mut whole) = (self.at, self.clone());
        whole.expression()?;
        let unread = ErrorKind::UnreadFlags.at(start..whole.at);
        match self.language.delimited.filter(|_| self.library().flags.is_empty()) {
            Some(rules) => {
                let letters = self.strings().or(Err(unread.clone()))?;
                let mode = rules.with_flags(letters.bytes(), self.mode);
                self.mode = mode.map_err(|(at, kind)| letters.locate(kind.at(at..at + 1)))?;
            }
            None => {
                let letters = self.flag_letters().or(Err(unread.clone()))?;
                self.set_flags(&letters, start)?;
            }
        }
        self.skip();
        if self.at == whole.at { Ok(()) } else { Err(unread) }
    }

    /// The letters for names of flags with `|` between them. A `+` does the same, if no flag is added twice.
    fn flag_letters(&mut self) -> Result<String, ()> {
        let (library, mut letters, mut depth, mut is_sum) =
            (self.library(), String::new(), 0, false);
        loop {
            while self.take("(") {
                depth += 1;
            }
            let path = self.path();
            let mut known = library.flags.iter();
            let (_, letter) =
                known.find(|it| is_named(path, library.flag_qualifiers, it.0)).ok_or(())?;
            if letter.is_empty() || !letters.contains(letter) {
                letters += letter;
            } else if is_sum {
                return Err(());
            }
            while depth > 0 && self.take(")") {
                depth -= 1;
            }
            if self.take("+") {
                is_sum = true;
            } else if !self.take("|") {
                return Ok(letters);
            }
        }
    }

    /// Turns on the flags with these `letters`, which were read from `start` on.
    fn set_flags(&mut self, letters: &str, start: usize) -> Result<(), Error> {
        if !letters.is_empty() {
            self.mode = self.mode.with_letters(letters).map_err(|kind| kind.at(start..self.at))?;
        }
        Ok(())
    }

    /// Passes over one argument, whatever it is.
    fn expression(&mut self) -> Result<(), Error> {
        let mut depth = 0_usize;
        loop {
            self.skip();
            match self.rest().chars().next() {
                None => return Ok(()),
                Some(',' | ')' | ']' | '}') if depth == 0 => return Ok(()),
                Some('(' | '[' | '{') => depth += 1,
                Some(')' | ']' | '}') => depth -= 1,
                Some(quote @ ('"' | '\'' | '`')) => self.pass_string(quote)?,
                _ => {}
            }
            self.next();
        }
    }

    /// Moves from a quote to the one that closes it. What is put into such a string does not matter.
    fn pass_string(&mut self, quote: char) -> Result<(), Error> {
        let opening = self.next_span();
        self.next();
        while !self.rest().starts_with(quote) {
            if self.next().ok_or_else(|| ErrorKind::UnclosedQuote.at(opening.clone()))? == '\\' {
                self.next();
            }
        }
        Ok(())
    }
}
