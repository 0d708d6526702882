//! A pattern for a language, in any syntax.

use std::borrow::Cow;

use nerode_budget::Resource;
use nerode_eliminate::Shortest;
use nerode_parser::{Anchor, Node, Tree, parse};

use super::{Form, Language};
use crate::{Budget, CharSet, Error, Options, Source, Syntax, eliminate};

impl Language {
    /// A short pattern in `syntax` for the language, to be matched whole. For grep, only its strings without a
    /// line break count.
    pub fn to_pattern(&self, syntax: Syntax, budget: Budget) -> Result<Shortest, Error> {
        let mut nfa = Cow::Borrowed(self.nfa(budget)?);
        if syntax.is_grep() {
            nfa = Cow::Owned(nfa.restricted_to(&in_a_line()));
        }
        let Some(pattern) = self.pattern() else {
            return Ok(eliminate::to_regex(&nfa, syntax, budget.holding(self.given_bytes()))?);
        };
        let tree = for_syntax(&pattern.tree, syntax);
        if self.options.search {
            let tree = tree.searching();
            return Ok(eliminate::simplify(
                &for_syntax(&tree, syntax),
                None,
                &nfa,
                syntax,
                budget,
            )?);
        }
        // Its own text is a candidate only if it means the same without the options.
        let reads_alike =
            || parse(pattern.text(), syntax, budget).is_ok_and(|it| it == pattern.tree);
        let is_plain = pattern.options.reading() == syntax.into()
            || (pattern.syntax() == syntax && reads_alike());
        Ok(eliminate::simplify(&tree, is_plain.then_some(pattern.text()), &nfa, syntax, budget)?)
    }

    /// A pattern in `syntax` that a search finds in the same texts as this one, with the anchors that this
    /// takes. For grep, only texts without a line break count.
    pub fn to_search_pattern(&self, syntax: Syntax, budget: Budget) -> Result<String, Error> {
        let mut options = Options { search: true, ..self.options.clone() };
        if syntax.is_grep() {
            options.alphabet =
                Some(in_a_line().intersection(options.alphabet().unwrap_or(&CharSet::all())));
        }
        let found = self.with_options(&options);
        let whole = self.with_options(&Options { search: false, ..options.clone() });
        let written = Options { syntax, literal: false, has_definitions: false, ..options };

        // What is nearest to the given pattern reads best, but is right only if a search shows it to be.
        let tree = self.pattern().map(|it| for_syntax(&it.tree, syntax));
        let mut guesses = Vec::from_iter(tree.and_then(|it| it.print(syntax, budget).ok()));
        if let Some(core) = unless_late(whole.to_pattern(syntax, budget))? {
            for ends in [[false, false], [true, false], [false, true], [true, true]] {
                guesses.extend(anchored(core.pattern(), ends, syntax, budget).ok());
            }
        }
        guesses.sort_by_key(String::len);
        for guess in guesses {
            let read = Self::from_source(Source::alone("pattern", &guess), &written, budget);
            let is_right = read.and_then(|it| Ok(it.equals(&found, budget)?));
            if unless_late(is_right)? == Some(true) {
                return Ok(guess);
            }
        }
        anchored(found.to_pattern(syntax, budget)?.pattern(), [true, true], syntax, budget)
    }

    /// The same tree or automaton, taken as `options` say.
    fn with_options(&self, options: &Options) -> Self {
        let mut form = self.form.clone();
        if let Form::Pattern(pattern) = &mut form {
            (pattern.options.search, pattern.options.alphabet) =
                (options.search, options.alphabet.clone());
        }
        Self::of(&self.name, form, options)
    }
}

fn in_a_line() -> CharSet {
    CharSet::from('\n').complement()
}

fn for_syntax(tree: &Tree, syntax: Syntax) -> Cow<'_, Tree> {
    if syntax.is_grep() { Cow::Owned(tree.within_a_line()) } else { Cow::Borrowed(tree) }
}

/// A guess may fail, but the result must not depend on the clock.
fn unless_late<T>(attempt: Result<T, Error>) -> Result<Option<T>, Error> {
    match attempt {
        Err(Error::Limit(limit)) if limit.resource == Resource::Time => Err(limit.into()),
        other => Ok(other.ok()),
    }
}

/// `pattern`, held to the start of the text, to its end, or to both.
fn anchored(
    pattern: &str,
    ends: [bool; 2],
    syntax: Syntax,
    budget: Budget,
) -> Result<String, Error> {
    let spelled = |is_wanted: bool, anchor, for_grep: &str| match is_wanted {
        false => Ok(String::new()),
        true if syntax.is_grep() => Ok(for_grep.into()),
        true => Tree::from_postfix(vec![Node::Anchor(anchor)], Default::default())
            .unwrap_or_default()
            .print(syntax, budget),
    };
    let (start, end) =
        (spelled(ends[0], Anchor::TextStart, "^")?, spelled(ends[1], Anchor::TextEnd, "$")?);
    let tree = parse(pattern, syntax, budget)
        .map_err(|it| Error::within(Source::alone("pattern", pattern), it))?;
    let is_loose = matches!(tree.within_units().last(), Some(Node::Union | Node::And));
    Ok(match syntax {
        _ if !is_loose || ends == [false, false] => format!("{start}{pattern}{end}"),
        Syntax::Bre => format!(r"{start}\({pattern}\){end}"),
        _ => format!("{start}({pattern}){end}"),
    })
}
