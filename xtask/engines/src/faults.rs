//! Where an engine departs from its own manual, and we do not follow it. `docs/engines.md` lists these.

use nerode::{Budget, DoubtKind, Language, Syntax};

use crate::engine::{BYTES, Case, Outcome};

/// The fault of `engine` that explains its `outcome` on `text`, if one does.
pub fn known(
    engine: Syntax,
    case: &Case,
    language: &Language,
    text: &str,
    outcome: &Outcome,
) -> Option<&'static str> {
    let splits_a_character =
        outcome.first().is_some_and(|span| !span.iter().all(|&at| text.is_char_boundary(at)));
    let has_supplementary = text.chars().any(|c| c > '\u{ffff}');
    let is_warned_of = language.doubts().iter().any(|doubt| doubt.kind == DoubtKind::EngineFault);
    let reads_units = matches!(engine, Syntax::JavaScript | Syntax::Lex) || case.flags == BYTES;
    let reads_characters = !reads_units || case.flags.contains(['u', 'v']);
    let takes_no_more =
        outcome.whole.is_none() || language.accepts(text, Budget::default()) == Ok(true);
    let has = |form| case.pattern.contains(form);
    Some(match engine {
        _ if splits_a_character && reads_characters => "a search starts within a character",
        Syntax::Java if has_supplementary && (is_warned_of || (has("(?<") && has(r"\ud"))) => {
            "a lookbehind steps back by UTF-16 units"
        }
        Syntax::Ruby
            if has("(?")
                && has("i")
                && text.contains(['ſ', '\u{212a}', 'ẞ', 'İ', 'ﬆ', 'ß'])
                && takes_no_more =>
        {
            "a match is missed where the other case has another length in bytes"
        }
        Syntax::Ere | Syntax::Bre if is_warned_of => "an anchor in a copied group is misplaced",
        Syntax::Ruby if has("(?<") && has("i") && text.contains(['ẞ', 'ﬆ', 'ß']) => {
            "a lookbehind misses some ligatures"
        }
        Syntax::JavaScript if case.flags == "iv" && (has(r"\P{Upper}") || has(r"\P{Lower}")) => {
            "under `iv` a negated yes-or-no property is folded last"
        }
        Syntax::JavaScript if case.flags.contains('v') && has("[^]") => {
            "under `v` a repeated `[^]` is miscounted"
        }
        _ => return of_pattern(engine, case),
    })
}

/// The fault of `engine` that may change any of its outcomes for `case`.
pub fn of_pattern(engine: Syntax, case: &Case) -> Option<&'static str> {
    let after_lazy_count = case.pattern.split_once("){1,2}?").map_or("", |it| it.1);
    let is_repeated = [")*", ")+", "){"].iter().any(|it| after_lazy_count.contains(it));
    (engine == Syntax::Ruby && is_repeated)
        .then_some("a loop stops after a lazy count that has read nothing")
}
