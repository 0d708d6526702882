//! Any text as LaTeX that pdflatex compiles with no package.

/// The small Greek letters from U+03B1 on. The capitals are 32 code points before them.
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// LaTeX names only the capitals that differ from a Latin letter.
const GREEK_CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";
const GREEK_AS_LATIN: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX");

const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₊₋ₐₑᵢⱼₖₘₙₒₛₜₓ", "0123456789+-aeijkmnostx");
const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ", "0123456789+-in");

const SYMBOLS: [(char, &str); 17] = [
    ('ϵ', "epsilon"),
    ('ϕ', "phi"),
    ('∅', "emptyset"),
    ('…', "ldots"),
    ('·', "cdot"),
    ('∪', "cup"),
    ('∩', "cap"),
    ('×', "times"),
    ('≤', "le"),
    ('≥', "ge"),
    ('≠', "ne"),
    ('≡', "equiv"),
    ('→', "to"),
    ('←', "gets"),
    ('⊥', "bot"),
    ('⊤', "top"),
    ('∗', "ast"),
];

/// The accented letters that LaTeX's oldest font encoding can make.
const ACCENTED: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

const FALLBACK: &str = r"\unicodeletter";

/// In the typewriter font every ASCII sign sits at its own code, whatever the font encoding.
pub(crate) fn text(label: &str) -> String {
    format!("\\texttt{{{}}}", label.chars().map(character).collect::<String>())
}

/// The macro that `body` needs, if any. XeLaTeX and LuaLaTeX show the letter, and pdflatex its code.
pub(crate) fn definitions_for(body: &str) -> String {
    let definition = format!("  \\def{FALLBACK}#1#2{{\\ifdefined\\Umathchar#1\\else U+#2\\fi}}\n");
    if body.contains(FALLBACK) { definition } else { String::new() }
}

fn character(c: char) -> String {
    let plain =
        |(from, to): (&str, &str)| from.chars().zip(to.chars()).find(|it| it.0 == c).map(|it| it.1);
    let greek = |first: char| GREEK[c as usize - first as usize];
    match c {
        '#' | '$' | '%' | '&' => format!("\\{c}"),
        '\\' | '{' | '}' | '_' | '^' | '~' | '"' | '`' => format!("\\symbol{{{}}}", u32::from(c)),
        _ if c.is_ascii() || ACCENTED.contains(c) => c.to_string(),
        '′' => "$'$".into(),
        'α'..='ω' => format!("$\\{}$", greek('α')),
        _ if GREEK_CAPITALS.contains(c) => {
            let name = greek('Α').trim_start_matches("var");
            format!("$\\{}{}$", name[..1].to_uppercase(), &name[1..])
        }
        _ => (plain(SUBSCRIPTS).map(|it| format!("\\textsubscript{{{it}}}")))
            .or_else(|| plain(SUPERSCRIPTS).map(|it| format!("\\textsuperscript{{{it}}}")))
            .or_else(|| plain(GREEK_AS_LATIN).map(String::from))
            .or_else(|| SYMBOLS.iter().find(|it| it.0 == c).map(|it| format!("$\\{}$", it.1)))
            .unwrap_or_else(|| format!("{FALLBACK}{{{c}}}{{{:04X}}}", u32::from(c))),
    }
}
