//! What the path of a file says: whose it is, and what they called it.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

use crate::sheet::Order;

/// A path as a course site makes it.
#[derive(Clone, Copy)]
pub(super) struct SiteName<'a> {
    pub(super) id: &'a str,
    /// The file's name as the student gave it.
    pub(super) own: &'a str,
    /// A later upload has a greater one. It is 0 if the site does not say.
    pub(super) upload: u64,
    /// The student's name.
    pub(super) person: &'a str,
    pub(super) site: Site<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site<'a> {
    Canvas,
    /// With the part of the name that has the question's id.
    CanvasQuiz(&'a str),
    Moodle,
    Blackboard,
    /// The file that Blackboard writes for each attempt.
    BlackboardReceipt,
    Brightspace,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}

/// `name<userid>_question_<question id>_<file id>_<file>`.
static CANVAS_QUIZ: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?s)^(.*?)([0-9]+)(_question_[0-9]+_)([0-9]+)_(.+)$"));

/// `<assignment>_<user>_attempt_<time>_<file>`, or with `.txt` after the time.
static BLACKBOARD: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?s)^(.+?)_attempt_([0-9]{4}(?:-[0-9]{2}){5})(?:_(.+)|\.txt)$"));

/// `<userid>-<assignment id> - <name> - <time>/<file>`, or the same with ` - ` for the `/`.
static BRIGHTSPACE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?s)(?:^|/)([0-9]+)-[0-9]+ - ([^/]*?) - ([^/]*?[0-9]{4}[^/]*?)(?:/| - )(.*)$")
});

/// `name[_LATE]_userid_fileid_filename` or `name[_LATE]_userid_text.html`, also with no name.
static CANVAS: LazyLock<Regex> = LazyLock::new(|| {
    let id = r"(?:(?:LATE_)?anon_([0-9A-Za-z]{5})|(.*?)(?:_LATE)?_([0-9]+))";
    pattern(&format!(r"(?s)^{id}_(?:([0-9]+)_(.+)|((?:text|link)\.html))$"))
});

/// For each of `paths`, the id in it if a course site named it.
#[doc(hidden)]
pub fn site_ids<'a>(paths: &[&'a str]) -> Vec<Option<&'a str>> {
    site_names(paths).into_iter().map(|it| Some(it?.id)).collect()
}

pub(super) fn site_names<'a>(paths: &[&'a str]) -> Vec<Option<SiteName<'a>>> {
    let canvas: Vec<_> = paths.iter().map(|path| canvas(path)).collect();
    // Other names have that shape by chance, as `ann_2024_10_q1.txt` does. But Canvas puts all files in one
    // folder, and gives no two people one id.
    let (mut people, mut folders) = (
        HashMap::new(),
        paths.iter().zip(&canvas).filter(|it| it.1.is_some()).map(|it| folder(it.0)),
    );
    let first = folders.next();
    let is_canvas = folders.all(|it| Some(it) == first)
        && canvas.iter().flatten().all(|it| *people.entry(it.id).or_insert(it.person) == it.person)
        && 2 * canvas.iter().flatten().count()
            >= paths.iter().filter(|it| !it.ends_with('/')).count();
    let assignment = blackboard_assignment(paths);
    let named = |(path, canvas): (&&'a str, Option<SiteName<'a>>)| {
        (moodle(path).or_else(|| canvas_quiz(path)))
            .or_else(|| blackboard(path, assignment))
            .or_else(|| brightspace(path))
            .or(canvas.filter(|_| is_canvas))
    };
    paths.iter().zip(canvas).map(named).collect()
}

fn canvas_quiz(path: &str) -> Option<SiteName<'_>> {
    let name = Some(file_name(path)).filter(|it| it.contains("_question_"))?;
    let (_, [person, id, question, upload, own]) = CANVAS_QUIZ.captures(name)?.extract();
    Some(SiteName {
        id,
        own,
        upload: upload.parse().unwrap_or(0),
        person,
        site: Site::CanvasQuiz(question),
    })
}

/// The start of the names up to the user. That may have a `_` in it too, so it is what all names share.
fn blackboard_assignment<'a>(paths: &[&'a str]) -> &'a str {
    let heads = paths.iter().filter_map(|path| Some(file_name(path).split_once("_attempt_")?.0));
    let shared = heads.reduce(|all, head| {
        let ends = all.char_indices().map(|it| it.0).chain([all.len()]);
        &all[..ends.take_while(|&end| head.starts_with(&all[..end])).last().unwrap_or(0)]
    });
    shared.and_then(|it| Some(&it[..=it.rfind('_')?])).unwrap_or_default()
}

fn blackboard<'a>(path: &'a str, assignment: &str) -> Option<SiteName<'a>> {
    let parts =
        BLACKBOARD.captures(Some(file_name(path)).filter(|it| it.contains("_attempt_"))?)?;
    let head = parts.get(1)?.as_str();
    let id = head.strip_prefix(assignment).filter(|_| !assignment.is_empty());
    let id = id.or_else(|| Some(head.rsplit_once('_')?.1)).filter(|it| !it.is_empty())?;
    let (own, site) = match parts.get(3) {
        Some(own) => (own.as_str(), Site::Blackboard),
        None => ("text.html", Site::BlackboardReceipt),
    };
    Some(SiteName { id, own, upload: parts[2].replace('-', "").parse().ok()?, person: "", site })
}

fn brightspace(path: &str) -> Option<SiteName<'_>> {
    let (_, [id, person, time, own]) =
        BRIGHTSPACE.captures(Some(path).filter(|it| it.contains(" - "))?)?.extract();
    // A file's name cannot have the colon of `1:05 PM`.
    let mut time = time.replace([':', '_'], "");
    let clock_end = time.rfind(|c: char| c.is_ascii_digit()).unwrap_or(0);
    if let Some(minutes) = clock_end.checked_sub(1).filter(|&at| time.is_char_boundary(at)) {
        time.insert(minutes, ':');
    }
    let upload = Order::of(&time).map_or(0, Order::rank);
    Some(SiteName { id, own: file_name(own), upload, person, site: Site::Brightspace })
}

fn canvas(path: &str) -> Option<SiteName<'_>> {
    let parts = CANVAS.captures(file_name(path))?;
    let part = |index| parts.get(index).map(|it| it.as_str());
    let upload = part(4).and_then(|it| it.parse().ok()).unwrap_or(0);
    Some(SiteName {
        id: part(1).or(part(3))?,
        own: part(5).or(part(6))?,
        upload,
        person: part(2).unwrap_or(""),
        site: Site::Canvas,
    })
}

/// `Full Name_id_assignsubmission_file/filename`, or the same with `_` for the `/`.
fn moodle(path: &str) -> Option<SiteName<'_>> {
    let (before, after) = path.split_once("_assignsubmission_")?;
    let (person, id) = before.rsplit_once('_').filter(|it| it.1.parse::<u64>().is_ok())?;
    let own =
        after.split_once(['/', '_']).map(|it| it.1).filter(|it| !it.is_empty()).unwrap_or(path);
    Some(SiteName { id, own: file_name(own), upload: 0, person, site: Site::Moodle })
}

pub(super) fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub(super) fn folder(path: &str) -> &str {
    &path[..path.len() - file_name(path).len()]
}

/// The name before its last dot, and the rest.
pub(super) fn stem_and_ending(name: &str) -> (&str, &str) {
    name.split_at(name.rfind('.').unwrap_or(name.len()))
}

/// For a later upload such as `q1-1.jff` or `q1 (2).jff`: the name of the first, and its number.
pub(super) fn first_upload(name: &str) -> Option<(String, u32)> {
    let (stem, ending) = stem_and_ending(name);
    let (stem, number) =
        stem.strip_suffix(')').map_or(stem.rsplit_once('-'), |it| it.rsplit_once('('))?;
    Some((format!("{}{ending}", stem.trim_end()), number.parse().ok().filter(|&it| it < 100)?))
}
