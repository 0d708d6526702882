//! The name in `\p{…}`. Engines agree on Unicode's sets, but each has its own ways to name them.

use std::sync::LazyLock;

use nerode_alphabet::CharSet;
use unicode_blocks::{UnicodeBlock, find_unicode_block};
use unicode_script::{Script, UnicodeScript};

use crate::dialect::{Names, Naming, Spelling};
use crate::mode::Mode;
use crate::unicode;

/// Each general category: its short name, and then its others.
const CATEGORIES: &str = "\
    C Other, Cc Control cntrl, Cf Format, Cn Unassigned, Co Private_Use, Cs Surrogate, L Letter, \
    LC Cased_Letter, Ll Lowercase_Letter, Lm Modifier_Letter, Lo Other_Letter, Lt Titlecase_Letter, \
    Lu Uppercase_Letter, M Mark Combining_Mark, Mc Spacing_Mark, Me Enclosing_Mark, \
    Mn Nonspacing_Mark, N Number, Nd Decimal_Number digit, Nl Letter_Number, No Other_Number, \
    P Punctuation punct, Pc Connector_Punctuation, Pd Dash_Punctuation, Pe Close_Punctuation, \
    Pf Final_Punctuation, Pi Initial_Punctuation, Po Other_Punctuation, Ps Open_Punctuation, \
    S Symbol, Sc Currency_Symbol, Sk Modifier_Symbol, Sm Math_Symbol, So Other_Symbol, Z Separator, \
    Zl Line_Separator, Zp Paragraph_Separator, Zs Space_Separator";

/// The yes-or-no properties that engines have: the long name, and then the others.
const BINARY: &str = "\
    Any, ASCII, ASCII_Hex_Digit AHex, Alphabetic Alpha, Bidi_Control Bidi_C, Bidi_Mirrored Bidi_M, \
    Case_Ignorable CI, Cased, Changes_When_Casefolded CWCF, Changes_When_Casemapped CWCM, \
    Changes_When_Lowercased CWL, Changes_When_Titlecased CWT, Changes_When_Uppercased CWU, Dash, \
    Default_Ignorable_Code_Point DI, Deprecated Dep, Diacritic Dia, Emoji, Emoji_Component EComp, \
    Emoji_Modifier EMod, Emoji_Modifier_Base EBase, Emoji_Presentation EPres, \
    Extended_Pictographic ExtPict, Extender Ext, Grapheme_Base Gr_Base, Grapheme_Extend Gr_Ext, \
    Hex_Digit Hex, IDS_Binary_Operator IDSB, IDS_Trinary_Operator IDST, ID_Continue IDC, \
    ID_Start IDS, Ideographic Ideo, Join_Control Join_C, Logical_Order_Exception LOE, \
    Lowercase Lower, Math, Noncharacter_Code_Point NChar, Pattern_Syntax Pat_Syn, \
    Pattern_White_Space Pat_WS, Quotation_Mark QMark, Radical, Regional_Indicator RI, \
    Sentence_Terminal STerm, Soft_Dotted SD, Terminal_Punctuation Term, Unified_Ideograph UIdeo, \
    Uppercase Upper, Variation_Selector VS, White_Space WSpace space, XID_Continue XIDC, \
    XID_Start XIDS";

/// No name is longer, even with spaces put in.
const LONGEST_NAME: usize = 128;

static BLOCKS: LazyLock<Vec<UnicodeBlock>> = LazyLock::new(|| {
    // Every block starts at a multiple of 16.
    let mut blocks = Vec::from_iter(('\0'..=char::MAX).step_by(16).filter_map(find_unicode_block));
    blocks.dedup();
    blocks
});

/// The set that `name` stands for, and whether the name itself negates it.
pub(crate) fn look_up(name: &str, mode: Mode) -> Option<(CharSet, bool)> {
    let with_lower_key =
        name.split_once('=').map(|(key, value)| format!("{}={value}", key.to_ascii_lowercase()));
    let (mut name, mut negated) = (name, false);
    for naming in mode.dialect.properties {
        match naming.names {
            Names::Caret => {
                (name, negated) = (name.strip_prefix('^').unwrap_or(name), name.starts_with('^'))
            }
            Names::KeysInAnyCase => name = with_lower_key.as_deref().unwrap_or(name),
            Names::Library => {
                // The `regex` crate takes `sc!=Greek`, and `regex` has `\p{^Greek}` for that.
                let unequal = name.contains("!=") && !mode.dialect.syntax.is_regex();
                let name = if unequal { &name.replacen("!=", "=", 1) } else { name };
                return Some((unicode::property(name)?, negated || unequal));
            }
            Names::Excluded(names) if naming.spelling.is_among(name, names) => return None,
            _ if name.len() > LONGEST_NAME => return None,
            _ => {
                if let Some(set) = naming.find(name, mode) {
                    return Some((set, negated));
                }
            }
        }
    }
    None
}

impl Naming {
    fn find(&self, name: &str, mode: Mode) -> Option<CharSet> {
        // Where only the case is free, that of a prefix such as `Is` still counts.
        let is_loose = self.spelling == Spelling::Loose;
        let normal = |text: &str| if is_loose { Spelling::Loose.normal(text) } else { text.into() };
        let name = normal(name);
        self.prefixes
            .split(' ')
            .find_map(|prefix| self.find_bare(name.strip_prefix(&normal(prefix))?, mode))
    }

    fn find_bare(&self, name: &str, mode: Mode) -> Option<CharSet> {
        let is_among = |names: &str| self.spelling.is_among(name, names);
        let first = |names: &'static str| names.split(' ').next().unwrap_or_default();
        let category = |short| match short {
            // No text has a surrogate.
            "Cs" => Some(CharSet::empty()),
            _ => unicode::property(&format!("gc={short}")),
        };
        let has_either_name = |it: Script| is_among(it.full_name()) || is_among(it.short_name());
        match self.names {
            Names::Own(rows) => {
                rows.iter().find(|row| is_among(row.0)).map(|row| mode.characters(row.1))
            }
            Names::ShortCategories => {
                category(CATEGORIES.split(", ").map(first).find(|it| is_among(it))?)
            }
            Names::Categories => category(first(CATEGORIES.split(", ").find(|it| is_among(it))?)),
            Names::Binary => unicode::property(first(BINARY.split(", ").find(|it| is_among(it))?)),
            Names::LongScripts => script(name, "sc", |it| is_among(it.full_name())),
            Names::Scripts => script(name, "sc", has_either_name),
            Names::ScriptExtensions => script(name, "scx", has_either_name),
            Names::ScriptsWithExtensions => Some(
                script(name, "sc", has_either_name)?.union(&script(name, "scx", has_either_name)?),
            ),
            Names::Blocks => {
                let is_spelled = |it: &str| self.spelling.normal(it) == self.spelling.normal(name);
                let is_named = |block: &&UnicodeBlock| {
                    is_spelled(block.name())
                        || is_spelled(&block.name().replace(' ', ""))
                        || is_spelled(&block.name().replace([' ', '-'], "_"))
                };
                let block = BLOCKS.iter().find(is_named)?;
                Some((char::from_u32(block.start())?..=char::from_u32(block.end())?).into())
            }
            Names::Ages => unicode::property(&format!("age={name}")).filter(|_| name.contains('.')),
            Names::Caret | Names::KeysInAnyCase | Names::Library | Names::Excluded(_) => None,
        }
    }
}

/// The library takes any spelling. Whether the engine takes this one is told by the script's names.
fn script(name: &str, key: &str, is_named: impl Fn(Script) -> bool) -> Option<CharSet> {
    let own = unicode::property(&format!("sc={name}"))?;
    let script = own.chars().next()?.script();
    is_named(script).then(|| unicode::property(&format!("{key}={name}")))?
}

impl Spelling {
    fn normal(self, name: &str) -> String {
        match self {
            Self::Exact => name.into(),
            Self::AnyCase => name.to_ascii_lowercase(),
            Self::Loose => name.to_ascii_lowercase().replace([' ', '-', '_'], ""),
        }
    }

    /// Whether `name` spells one of `names`, which are separated by spaces.
    fn is_among(self, name: &str, names: &str) -> bool {
        let name = self.normal(name);
        names.split(' ').any(|it| self.normal(it) == name)
    }
}
