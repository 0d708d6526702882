//! On small pairs the search for a shortest text always ends first. Here each of the others runs alone.

use nerode_budget::{Budget, Stage};
use nerode_lexer::Syntax;
use nerode_testkit::{seeded, with_groups};
use proptest::prelude::*;

use super::{Order, Progress, Search, Tools};
use crate::claims::Claims;
use crate::groups::Pairing;
use crate::program::Program;
use crate::steps::Steps;
use crate::symbols::Symbols;
use crate::{Pattern, Row};

/// Whether the search finds a text, unless that takes long.
fn finds(order: Order, row: Row, sides: [&Pattern; 2]) -> Option<bool> {
    let budget = Budget::default();
    let program = Program::of(&sides, row.is_on_groups(), budget).unwrap();
    let (symbols, claims) =
        (&Symbols::of(&program, None, budget).unwrap(), &mut Claims::new(&program));
    let steps = &mut Steps::new(row, sides, &Pairing::new(sides, None).unwrap(), claims);
    let mut search = Search::new(order, steps, claims);
    let tools = &mut Tools { steps, claims, symbols, meter: &mut budget.meter(Stage::Diff) };
    match search.advance(tools, 1 << 21, None).unwrap() {
        Progress::Found(_) => Some(true),
        Progress::Exhausted => Some(false),
        Progress::Unfinished => None,
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_order_misses_a_text_and_only_a_loose_one_invents_any((old, new) in with_groups()) {
        let [old, new] = [old, new].map(|it| Pattern::new(&it, Syntax::Regex.into(), Budget::default()).unwrap());
        for &row in Row::ALL {
            let orders = [Order::Shortest, Order::FewestClaims, Order::Loose];
            let [Some(shortest), Some(fewest), Some(loose)] = orders.map(|it| finds(it, row, [&old, &new])) else {
                return Err(TestCaseError::reject("it takes long"));
            };
            prop_assert_eq!(fewest, shortest, "{}", row);
            prop_assert!(loose || !shortest, "{}", row);
        }
    }
}
