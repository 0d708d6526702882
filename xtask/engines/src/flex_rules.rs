//! `rules` against flex's own warning, on generated files.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use nerode::Budget;
use nerode_rules::{Review, Rule, Verdict};

use crate::Result;
use crate::forms::each;
use crate::tally::Tally;

const HEAD: &str = "%{\n#include <stdio.h>\n%}\n/* A comment,\nD is not defined here. */\n%s S\n%x X Y\n\
                    D  [0-9]\nL\t[a-c]  \nID {L}({L}|{D})*\nAB a|b\n  int indented;\n";
const PROLOGUE: &str = "  int in_the_prologue;";
const ATOMS: &str = r#"a a b c 0 A "ab" "a␣" \␣ [␣a] [ab] [^a] [^\n] . \n é [\x80-\xff] {D} {L} {ID} {AB} (a|bc)
    [[:alpha:]] []a] [a-c]{-}[b] (?i:a) (?x:␣a␣b␣) (?s:.) "{L}" [{L}] [^\x00-\xff]"#;
const ACTIONS: &str =
    r#"; ; ; return␣1; | {␣f('}');␣} {␤␣␣if␣(x)␣{␣puts("}\"");␣}␤␣␣/*␣}␣*/␤} %{␤␣x␣=␣1;␤%}"#;

pub fn check(count: usize, seed: u64) -> Result<Tally> {
    let (mut rng, mut tally) = (Rng::with_seed(seed), Tally::default());
    for _ in 0..count {
        let file = file(&mut rng);
        let mut review = Review::default();
        let rules = Rule::flex("generated.l", &file)?;
        let outcomes = Vec::from_iter(rules.iter().map(|it| review.add(it, Budget::default())));
        // flex miscounts lines after `$` and `|`. Behind a rule that hides all, it tells its number for each.
        let lines = warned_of(&file.replace(PROLOGUE, "<*>(?s:.)* ;"))?;
        let losers = outcomes
            .iter()
            .zip(&lines)
            .filter(|it| !matches!(it.0.verdict, Verdict::Reachable { .. }));
        let (ours, theirs) = (Vec::from_iter(losers.map(|it| *it.1)), warned_of(&file)?);
        if ours == theirs && lines.len() == outcomes.len() {
            tally.agreed += 1;
        } else {
            tally.differ(format!("we name the lines {ours:?}, and flex {theirs:?}, in\n{file}"));
        }
    }
    Ok(tally)
}

fn file(rng: &mut Rng) -> String {
    let pick =
        |rng: &mut Rng, forms: &str| rng.choice(each(forms)).unwrap_or_default().replace('∅', "");
    let mut file = format!("{HEAD}{}%%\n{PROLOGUE}\n", pick(rng, "∅ ∅ %option␣case-insensitive␤"));
    let mut is_scoped = false;
    for _ in 0..rng.u8(4..16) {
        let shares_its_action = file.trim_end().ends_with(" |");
        if rng.u8(..8) == 0 && !shares_its_action {
            file += if is_scoped { "}\n" } else { "<X,S>{\n" };
            is_scoped = !is_scoped;
        }
        file += &pick(rng, "∅ ∅ ∅ ∅ ∅ <S> <X> <*> <INITIAL,Y>");
        file += &pick(rng, "∅ ∅ ∅ ∅ ∅ ∅ ^");
        for _ in 0..rng.u8(1..3) {
            file += &(pick(rng, ATOMS) + &pick(rng, "∅ ∅ ∅ ∅ + + * ? {2}"));
        }
        // flex warns of no rule at all if a context has no fixed length, or comes after a `|`.
        if !shares_its_action {
            file += &pick(rng, "∅ ∅ ∅ ∅ ∅ ∅ $ /a /bc");
        }
        // Nor does it notice that an action in `%{` has ended the `|`.
        let action =
            Some(pick(rng, ACTIONS)).filter(|it| !shares_its_action || !it.starts_with('%'));
        let action = action.unwrap_or_else(|| ";".into());

        file += &format!(" {action}\n");
        if action != "|" {
            file += &pick(rng, "∅ ∅ ∅ ␤ ␣/*␣a␤␣comment␣*/␤");
        }
    }
    file + "zz ;\n" + if is_scoped { "}\n" } else { "" } + "<<EOF>> return 0;\n%%\nint code;\n"
}

fn warned_of(file: &str) -> Result<Vec<usize>> {
    let mut flex = Command::new("flex");
    flex.args(["-8", "-t"]).stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = flex.spawn()?;
    child.stdin.take().ok_or("flex has no input")?.write_all(file.as_bytes())?;
    let output = child.wait_with_output()?;
    let messages = String::from_utf8(output.stderr)?;
    if !output.status.success() {
        return Err(format!("flex refuses this file: {messages}\n{file}").into());
    }
    let warnings = messages.lines().filter(|line| line.ends_with("rule cannot be matched"));
    Ok(warnings.filter_map(|line| line.split(':').nth(1)?.parse().ok()).collect())
}
