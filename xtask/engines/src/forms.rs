//! The forms that random patterns are made of. Every engine gets them all, so each also meets the
//! forms of the others, and malformed ones. Forms are separated by white space; `␣` is a space and
//! `␤` a line feed.

/// Letters, escapes and classes, both inside and outside brackets.
pub const MEMBERS: &str = r#"
    a b c k s t i z A K S I 0 1 9 _ ␣ é É ß ſ K İ ı σ ς Σ ǅ ٣ ² 😀 𐐀 𐐨 ! # & ~ < > , : = ' - ] }
    \d \D \s \S \w \W \h \H \v \V \t \n \r \f \a \e \b \B \N \R \A \z \Z \G \E \g \k \y \i \p \c \u \x
    \. \* \\ \[ \] \- \^ \$ \{ \} \( \| \/ \␣ \# \& \< \> \_ \é \😀 \" \␤
    \0 \00 \012 \0101 \101 \18 \12 \377 \400 \8 \1 \x4 \x41 \xe9 \x{41} \x{e9} \x{1F600} \x{d800} \x{11000a}
    \u0041 \u00e9 \u212a \ud83d \ude00 \ud83d\ude00 \u{e9} \u{1F600} \U0001F600 \U{41} \o{101} \N{U+41}
    \cA \cj \c1 \c_ \c[ \c? \Qa.\E \Q]\E \Q\E \Q-
    \pL \PL \pN \p{L} \P{L} \p{Lu} \P{Lu} \p{Ll} \p{Lt} \p{^Lu} \P{^Ll} \p{lu} \p{L&} \p{LC} \p{Nd} \p{Mn}
    \p{P} \p{Zs} \p{C} \p{Cs} \p{Cn} \p{Letter} \p{Uppercase_Letter} \p{gc=Lu} \p{General_Category=Nd}
    \p{Greek} \p{greek} \p{Grek} \p{IsGreek} \p{IsLATIN} \p{sc=Greek} \p{Script=Latn} \p{sc:Greek} \p{sc!=Greek}
    \p{scx=Greek} \p{Old_Italic} \p{OldItalic} \p{InGreek} \p{InBasicLatin} \p{InBasic_Latin} \p{In_Arabic}
    \p{Any} \p{ASCII} \p{Assigned} \p{Alphabetic} \p{IsAlphabetic} \p{IsL} \p{IsLu} \p{White_Space}
    \p{whitespace} \p{Emoji} \p{Lowercase} \p{IsUppercase} \p{Age=6.0} \p{Xan} \p{Xsp} \p{Xwd} \p{L1} \p{LD}
    \p{Lower} \P{Upper} \p{Alpha} \p{Alnum} \p{Digit} \p{Punct} \p{Graph} \p{Print} \p{Blank} \p{Cntrl}
    \p{XDigit} \p{Space} \p{Word} \p{IsPunct} \p{javaLowerCase} \p{javaWhitespace} \p{Elvish}
"#;

/// What stands only inside brackets.
pub const IN_BRACKETS: &str = r"
    a-c a-z A-Z 0-9 Z-a k-s !-- z-a à-ÿ α-ω \x00-\x7f \x80-\xff \u0100-\uffff \x{100}-\x{10ffff} 😀-😂
    \ud800-\udbff \udc00-\udfff \d-z a-\d \w-. \t-\r - -- && ~~ || ^ [ . $ ( *
    [:alpha:] [:^alpha:] [:alnum:] [:digit:] [:space:] [:^space:] [:upper:] [:lower:] [:^lower:] [:punct:]
    [:blank:] [:cntrl:] [:graph:] [:print:] [:xdigit:] [:word:] [:ascii:] [:foo:] [:Alpha:] [.a.] [=a=]
";

/// What stands only outside them.
pub const ATOMS: &str = r#"
    . . . ^ ^ $ $ ␤ { {a} {,} [] [^] []a] [^]a] [:alpha:] \b{start} \b{end} \b{start-half} \b{end-half}
    (?i) (?m) (?s) (?x) (?-i) (?#c) (?#\)) (*F) (*SKIP) (?R) (?1) \K \X "a+" "\"" "" [a-c]{-}[b] [a]{+}[0]
    ss st ff fi
"#;

pub const GROUPS: &str = r"
    ( ( ( (?: (?: (?: (?= (?! (?<= (?<! (?> (?> (?| (?<n> (?P<n> (?'n' (?<é> (?<1> (?<a_b> (?~
    (?i: (?i: (?-i: (?s: (?m: (?x: (?xx: (?u: (?-u: (?a: (?U: (?R: (?d: (?iu: (?im-s: (?i-i: (?i-: (?-: (?^i:
    (*pla: (*nlb: (*atomic: (*napla:
";

pub const QUANTIFIERS: &str = r"
    * * * + + + ? ? ? *? +? ?? *+ ++ ?+ {2} {0} {1} {0,1} {0,2} {1,2} {2,3} {2,} {0,} {,2} {2}? {1,2}? {2,}?
    {2}+ {1,2}+ {2,1} {02} {1,␣2} {␣2} {2 ** {1}{2} *{2} ␣* *␣? *(?#c)?
";

/// What may stand before a whole pattern.
pub const PREAMBLES: &str = r"
    (?i) (?i) (?i) (?m) (?m) (?s) (?x) (?xx) (?a) (?ai) (?u) (?iu) (?-u) (?i-u) (?U) (?iU) (?d) (?md) (?mR) (?n) (?J)
    (?) (?ii) (?au) (*UCP) (*UCP)(?i) (*UTF) (*BSR_ANYCRLF) (*CRLF)
";

pub const JAVASCRIPT_FLAGS: &[&str] = &["", "", "", "i", "m", "s", "u", "u", "iu", "mu", "v", "iv"];

/// Characters on which engines differ. All are in every version of Unicode that these engines have.
pub const LETTERS: &str = "aabbckstfizAKSI019_ -!#&~<].\\[^{\t\n\n\r\x0b\x0c\x07\x08\x1b\x1c\0\u{85}\u{a0}\
    \u{180e}\u{2028}\u{feff}éÉÿµßẞſ\u{212a}İıσςΣǅ\u{316}\u{200d}٣²Ⅷ‿ﬆ中😀😁𐐀𐐨𝟘\u{10ffff}";

pub fn each(forms: &str) -> Vec<String> {
    forms.split_ascii_whitespace().map(|form| form.replace('␣', " ").replace('␤', "\n")).collect()
}
