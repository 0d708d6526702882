//! Bracket classes, such as `[^a-z\d[:space:]]` and `[\w&&[^_]]`.
//!
//! Open classes are kept on a stack, so that depth needs no limit.

mod item;
mod members;
mod posix;
mod recent;

use nerode_alphabet::CharSet;
use nerode_budget::Meter;

use self::item::{Item, Items};
use self::members::{Members, Operator};
pub(crate) use self::recent::read;
use crate::dialect::{Dash, Nesting, UnknownPosix};
use crate::escape::Groups;
use crate::flags::Flags;
use crate::mode::Mode;
use crate::{Error, ErrorKind, Feature, fold};

/// A class, read.
pub(crate) struct Class {
    pub(crate) set: CharSet,
    pub(crate) is_negated: bool,
    /// In bytes, with its brackets.
    pub(crate) length: usize,
    /// Groups that the pattern must not have, or an escape in the class is malformed.
    pub(crate) forbids: Option<Groups>,
}

fn read_anew(text: &str, start: usize, mode: Mode, meter: &mut Meter) -> Result<Class, Error> {
    if mode.dialect.posix.is_some() {
        return posix::read(text, start, mode, meter);
    }
    let mut items = Items::new(text, start, mode);
    if mode.dialect.classes.unknown_posix == UnknownPosix::ErrorAnywhere
        && let Some(end) = items.posix_end()
    {
        return Err(ErrorKind::BarePosix.at(start..end));
    }
    items.at += 1;
    let mut reader = Reader {
        open: Open::new(&mut items)?,
        outer: Vec::new(),
        held: 0,
        has_flipped: false,
        has_property: false,
        items,
        mode,
    };
    loop {
        let from = reader.items.at;
        let item = reader.items.next(reader.open.is_fresh())?;
        meter.spend(reader.open.members.work() + reader.items.take_work())?;
        meter.hold(reader.held + reader.open.members.bytes())?;
        let fault = |reader: &Reader, kind: ErrorKind| kind.at(from..reader.items.at);
        let done = match item {
            Item::Close => reader.close(),
            Item::Open => {
                let inner = Open::new(&mut reader.items)?;
                reader.held += size_of::<Open>() + reader.open.members.bytes();
                reader.outer.push(std::mem::replace(&mut reader.open, inner));
                Ok(None)
            }
            Item::Operator(operator) => reader.operator(operator).map(|()| None),
            member => {
                reader.member(member, from)?;
                Ok(None)
            }
        };
        if let Some(set) = done.map_err(|kind| fault(&reader, kind))? {
            mode.admit(&set).map_err(|kind| kind.at(start..reader.items.at))?;
            let (is_negated, length) = (reader.open.is_negated, reader.items.at - start);
            return Ok(Class { set, is_negated, length, forbids: reader.items.forbids });
        }
    }
}

struct Reader<'a> {
    items: Items<'a>,
    mode: Mode,
    open: Open,
    outer: Vec<Open>,
    /// The memory of `outer`.
    held: usize,
    /// Whether a negated set has been among the members.
    has_flipped: bool,
    has_property: bool,
}

/// A class whose `]` is still to come.
struct Open {
    is_negated: bool,
    members: Members,
    /// How many members the current operand has, where a range counts as two.
    count: usize,
    operator: Option<Operator>,
}

/// Engines disagree with their own manuals on these, so they are refused.
const LOOSE_OPERATOR: ErrorKind = ErrorKind::Unsupported(Feature::Named("`&&` without an operand"));
const DASH_BEFORE_CLASS: ErrorKind =
    ErrorKind::Unsupported(Feature::Named("a dash beside a nested class"));

impl Open {
    /// Reads what may follow the `[`.
    fn new(items: &mut Items) -> Result<Self, Error> {
        let mut open = Self {
            is_negated: items.negation()?,
            members: Members::default(),
            count: 0,
            operator: None,
        };
        for c in items.leading_letters() {
            open.members.add_letter(c.into(), items.mode).map_err(|it| it.at(0..0))?;
            open.count += 1;
        }
        Ok(open)
    }

    fn is_fresh(&self) -> bool {
        self.count == 0 && self.operator.is_none()
    }
}

impl Reader<'_> {
    /// Ends the innermost class. Gives the set if that was the outermost.
    fn close(&mut self) -> Result<Option<CharSet>, ErrorKind> {
        if self.open.operator.is_some() {
            self.check_operand()?;
        }
        let members = std::mem::take(&mut self.open.members);
        let is_negated = self.open.is_negated;
        let Some(outer) = self.outer.pop() else {
            return Ok(Some(members.finish(is_negated, self.mode)));
        };
        self.held -= size_of::<Open>() + outer.members.bytes();
        self.open = outer;
        self.open.members.add_class(members, is_negated, self.mode)?;
        self.open.count += 1;
        if self.mode.dialect.classes.ranges_span_classes && self.items.range_dash() {
            return Err(DASH_BEFORE_CLASS);
        }
        Ok(None)
    }

    fn operator(&mut self, operator: Operator) -> Result<(), ErrorKind> {
        self.check_operand()?;
        let nesting = self.mode.dialect.classes.nesting;
        if nesting == Nesting::Strict && self.open.operator.is_some_and(|last| last != operator) {
            return Err(ErrorKind::BadSetOperation);
        }
        if nesting != Nesting::Algebraic
            && self.items.rest().starts_with('&')
            && operator == Operator::Both
        {
            return Err(if nesting == Nesting::Free {
                LOOSE_OPERATOR
            } else {
                ErrorKind::BadSetOperation
            });
        }
        self.open.members.begin_operand(operator, self.mode);
        (self.open.operator, self.open.count) = (Some(operator), 0);
        Ok(())
    }

    fn check_operand(&self) -> Result<(), ErrorKind> {
        match (self.mode.dialect.classes.nesting, self.open.count) {
            (Nesting::Free, 0) => Err(LOOSE_OPERATOR),
            (Nesting::Strict, 0 | 2..) => Err(ErrorKind::BadSetOperation),
            _ => Ok(()),
        }
    }

    /// PCRE2 notes that `\S` or `[:^digit:]` has all characters above U+00FF. It forgets that again at the
    /// next POSIX class that has none, and overlooks it when it negates a class that has a property.
    fn check_flip(&mut self, member: &Item) -> Result<(), ErrorKind> {
        if !self.mode.dialect.classes.loses_wide_members {
            return Ok(());
        }
        let refused = |what| Err(ErrorKind::Unsupported(Feature::Named(what)));
        match member {
            Item::Shorthand(set) | Item::Posix(set) if set.contains(char::MAX) => {
                self.has_flipped = true
            }
            Item::Posix(_) if self.has_flipped => {
                return refused("a POSIX class after a negated class");
            }
            Item::Property(_) => self.has_property = true,
            _ => {}
        }
        // With UCP each of these is a property itself.
        if self.open.is_negated
            && self.has_flipped
            && self.has_property
            && !self.mode.has(Flags::UNICODE)
        {
            return refused("a property beside a negated class within `[^…]`");
        }
        Ok(())
    }

    /// Adds a letter or a set, or the range that it starts.
    fn member(&mut self, first: Item, from: usize) -> Result<(), Error> {
        let (mode, rules) = (self.mode, &self.mode.dialect.classes);
        let is_code = matches!(first, Item::Code(_));
        let dash = if is_code { rules.dash_before_set } else { rules.dash_after_set };
        // In Rust a POSIX class is a nested class, after which a dash is a member.
        let is_nested = matches!(first, Item::Posix(_)) && rules.nesting == Nesting::Algebraic;
        self.check_flip(&first).map_err(|kind| kind.at(from..self.items.at))?;
        let before_dash = self.items.clone();
        self.open.count += 1;
        let mut more = None;
        if (is_code || (dash != Dash::Member && !is_nested)) && self.items.range_dash() {
            let last = self.items.range_end()?;
            let span = from..self.items.at;
            match (&first, last) {
                (&Item::Code(low), Item::Code(high)) => {
                    self.open.count += 1;
                    return self.open.members.add_range(low, high, mode).map_err(|it| it.at(span));
                }
                (_, Item::Open) if rules.nesting == Nesting::Free => {
                    if rules.ranges_span_classes {
                        return Err(DASH_BEFORE_CLASS.at(span));
                    }
                    self.items = before_dash;
                }
                _ if dash == Dash::Error => return Err(ErrorKind::SetInRange.at(span)),
                (_, last) if dash == Dash::MemberWithNext => {
                    more = Some([Item::Code('-'.into()), last])
                }
                _ => self.items = before_dash,
            }
        }
        let span = from..self.items.at;
        let mut add = |member| match member {
            Item::Code(code) => self.open.members.add_letter(code, mode),
            Item::Shorthand(set) => self.open.members.add_set(&set, false, mode),
            Item::Property(set) => self.open.members.add_set(&set, true, mode),
            Item::Posix(set) => self.open.members.add_set(&set, !fold::is_of_ascii(&set), mode),
            Item::Open | Item::Close | Item::Operator(_) => Err(ErrorKind::SetInRange),
        };
        add(first)
            .and_then(|()| more.map_or(Ok(()), |[dash, last]| add(dash).and_then(|()| add(last))))
            .map_err(|kind| kind.at(span))
    }
}
