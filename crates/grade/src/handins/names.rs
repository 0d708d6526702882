//! What the path of a file says: whose it is, and what they called it.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

/// A path as a course site makes it.
#[derive(Clone, Copy)]
pub(super) struct SiteName<'a> {
    pub(super) id: &'a str,
    /// The file's name as the student gave it.
    pub(super) own: &'a str,
    /// Canvas numbers all uploads in the order in which they came.
    pub(super) upload: u64,
    /// The student's name.
    pub(super) person: &'a str,
}

/// `name[_LATE]_userid_fileid_filename` or `name[_LATE]_userid_text.html`, also with no name.
static CANVAS: LazyLock<Regex> = LazyLock::new(|| {
    let id = r"(?:(?:LATE_)?anon_([0-9A-Za-z]{5})|(.*?)(?:_LATE)?_([0-9]+))";
    Regex::new(&format!(r"(?s)^{id}_(?:([0-9]+)_(.+)|((?:text|link)\.html))$"))
        .expect("the pattern is valid")
});

/// For each of `paths`, the id in it if Canvas or Moodle named it.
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
    paths
        .iter()
        .zip(canvas)
        .map(|(path, canvas)| moodle(path).or(canvas.filter(|_| is_canvas)))
        .collect()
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
    })
}

/// `Full Name_id_assignsubmission_file/filename`, or the same with `_` for the `/`.
fn moodle(path: &str) -> Option<SiteName<'_>> {
    let (before, after) = path.split_once("_assignsubmission_")?;
    let (person, id) = before.rsplit_once('_').filter(|it| it.1.parse::<u64>().is_ok())?;
    let own =
        after.split_once(['/', '_']).map(|it| it.1).filter(|it| !it.is_empty()).unwrap_or(path);
    Some(SiteName { id, own: file_name(own), upload: 0, person })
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
