//! Each construction's table, and its language against the definition of its operation.

use nerode_automata::{Dead, Dfa, Nfa};
use nerode_combine::{Rule, complement, concat, product, reverse, star};
use nerode_parser::{Budget, Syntax, parse};
use nerode_testkit::{nfas, seeded, strings};
use proptest::prelude::*;

fn dfa(nfa: &Nfa) -> Dfa {
    nerode_subset::determinize(nfa, Budget::default()).unwrap().into_dfa()
}

fn minimal(text: &str) -> Dfa {
    let budget = Budget::default();
    let nfa =
        nerode_lookaround::build(&parse(text, Syntax::Regex, budget).unwrap(), budget).unwrap();
    nerode_minimize::minimize(&dfa(&nfa), budget).unwrap().into_dfa()
}

#[test]
fn tables() {
    let (budget, left, right) = (Budget::default(), minimal("(b|ab*a)*"), minimal("a*b"));
    let [first, second] = [&left, &right].map(|it| it.to_nfa(Dead::Hidden, budget).unwrap());
    insta::assert_snapshot!("union", product(&left, &right, Rule::Either, budget).unwrap());
    insta::assert_snapshot!("complement", complement(&right, &('a'..='c').into(), budget).unwrap());
    insta::assert_snapshot!("concat", concat(&first, &second, budget).unwrap());
    insta::assert_snapshot!("star", star(&second, budget).unwrap());
    insta::assert_snapshot!("reverse", reverse(&second, budget).unwrap());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_has_the_language_of_its_definition(left in nfas(4, "ab"), right in nfas(4, "bc")) {
        let (budget, x, y) = (Budget::default(), dfa(&left), dfa(&right));
        let products = [Rule::Either, Rule::Both, Rule::OnlyLeft, Rule::OnlyOne].map(|it| product(&x, &y, it, budget).unwrap());
        let others = complement(&x, &('b'..='c').into(), budget)?;
        let joined = [concat(&left, &right, budget)?, star(&left, budget)?, reverse(&left, budget)?].map(|it| dfa(&it));
        for text in strings("abc", 4) {
            let (p, q) = (x.accepts(&text), y.accepts(&text));
            prop_assert_eq!(products.each_ref().map(|it| it.accepts(&text)), [p || q, p && q, p && !q, p != q]);
            prop_assert_eq!(others.accepts(&text), !p && !text.contains('a'));

            let mut is_whole_pieces = vec![true];
            for end in 1..=text.len() {
                is_whole_pieces.push((0..end).any(|cut| is_whole_pieces[cut] && x.accepts(&text[cut..end])));
            }
            let expected = [
                (0..=text.len()).any(|cut| x.accepts(&text[..cut]) && y.accepts(&text[cut..])),
                is_whole_pieces[text.len()],
                x.accepts(&String::from_iter(text.chars().rev())),
            ];
            prop_assert_eq!(joined.each_ref().map(|it| it.accepts(&text)), expected, "{}", text);
        }
    }
}
