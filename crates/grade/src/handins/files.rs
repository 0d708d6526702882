//! Gives each file of a folder or a zip file to a student and a question.

use std::collections::HashSet;

use indexmap::IndexMap;
use nerode::wording::{listed, shortened};

use super::boxes::in_receipt;
use super::doubts::{Guess, doubts};
use super::names::{Site, SiteName, file_name, first_upload, folder, site_names, stem_and_ending};
use super::{Answer, Handins, Ids, Remark, Student, Tried, Upload};
use crate::place::in_file;
use crate::{Assignment, Task};

/// The id of the files that no name or folder gives to anyone: one student's own folder.
const UNNAMED: &str = "submission";

/// Beside another file, one with such an ending is a copy for people or an editor's backup.
const COPIES: [&str; 12] = [
    ".pdf", ".png", ".jpg", ".jpeg", ".heic", ".svg", ".doc", ".docx", ".rtf", ".zip", ".bak",
    ".orig",
];

/// A file with such an ending may have several answers in it.
const TEXTS: [&str; 7] = ["", ".txt", ".text", ".md", ".html", ".htm", ".re"];

/// A path with all that it says.
struct File<'a> {
    index: usize,
    path: &'a str,
    site: Option<SiteName<'a>>,
    /// The name as the student gave it, in small letters. It is empty for a folder.
    own: String,
    /// The questions that it fits.
    tasks: Vec<usize>,
}

/// Gives the text of the file at a position of the paths, if that can be read.
type Read<'a> = &'a dyn Fn(usize) -> Option<String>;

impl Handins {
    /// Sorts a class's files by their paths alone. Each is relative, with `/` between its parts and after a folder.
    pub fn of_files(assignment: &Assignment, paths: &[&str]) -> Self {
        Self::of_texts(assignment, paths, false, &|_| None)
    }

    /// Like [`of_files`](Self::of_files), where all are one student's, in whatever folders.
    pub fn of_one_student(assignment: &Assignment, paths: &[&str]) -> Self {
        Self::of_texts(assignment, paths, true, &|_| None)
    }

    /// Like those two, and also divides a text that answers several questions under their labels. `read`
    /// gives the text at a position of `paths`, and is asked only for files that may be such a text.
    pub fn of_texts(
        assignment: &Assignment,
        paths: &[&str],
        is_one_student: bool,
        read: Read,
    ) -> Self {
        let files = files(assignment, paths);
        let wrapper = wrapper(assignment, &files);
        if is_one_student {
            let id =
                files.iter().find_map(|it| it.stated_owner(assignment, wrapper)).unwrap_or(UNNAMED);
            let nothing =
                File { index: 0, path: "", site: None, own: String::new(), tasks: Vec::new() };
            let owned = files.iter().chain([&nothing]).map(|file| (Some(id.into()), file));
            return Self::sorted(assignment, owned, read);
        }
        let owned =
            Vec::from_iter(files.iter().map(|file| (file.owner(assignment, wrapper), file)));
        let answers =
            owned.iter().filter(|it| it.1.tasks.len() == 1 && it.1.pattern(assignment).is_none());
        let guesses = answers.filter_map(|(id, file)| {
            Some(Guess { id: id.as_deref()?, path: file.path, site: file.site })
        });
        let doubts = doubts(assignment, &Vec::from_iter(guesses));
        let mut handins = Self::sorted(assignment, owned.into_iter(), read);
        handins.notes.extend(doubts);
        handins
    }

    fn sorted<'f>(
        assignment: &Assignment,
        files: impl Iterator<Item = (Option<String>, &'f File<'f>)>,
        read: Read,
    ) -> Self {
        let (mut handins, mut by_id) = (Self::default(), Ids(IndexMap::new()));
        for (owner, file) in files {
            match owner {
                Some(id) => by_id.push(id, file),
                None if file.own.is_empty() => {}
                None => handins.note(file, "its path does not say whose it is"),
            }
        }
        for (id, mut files) in by_id.0.into_values() {
            let is_id_certain = files.iter().all(|it| it.site.is_some_and(|it| it.id == id));
            let aliases = files.iter().map(|it| it.alias()).collect();
            files.retain(|file| !file.own.is_empty());
            files.sort_by_cached_key(|it| {
                (it.site.map(|it| it.upload), first_upload(&it.own).map(|it| it.1), it.path)
            });
            let (tried, remarks) = handins.by_question(assignment, &files, read);
            let attempts = handins.attempts(assignment, tried);
            handins.students.insert(id, Student { attempts, remarks, aliases, is_id_certain });
        }
        handins
    }

    /// One student's answers to each question, and their other files.
    fn by_question(
        &mut self,
        assignment: &Assignment,
        files: &[&File],
        read: Read,
    ) -> (Vec<Tried>, Vec<Remark>) {
        let (mut tried, mut remarks) = (vec![Tried::default(); assignment.tasks.len()], Vec::new());
        let readable: HashSet<_> = files
            .iter()
            .filter(|it| !it.is_a_copy() && !it.is_receipt())
            .map(|it| &it.tasks[..])
            .collect();
        let unanswered = |task: usize| !readable.contains(&[task][..]);
        let has_gaps = (0..tried.len()).any(unanswered);
        for file in files {
            let own = if let [task] = file.tasks[..] { Some(task) } else { None };
            let is_wanted = file.is_receipt() || (file.is_text() && (has_gaps || own.is_none()));
            let text = is_wanted.then(|| read(file.index)).flatten();
            let (name, text) = match text.as_deref() {
                receipt if file.is_receipt() => match receipt.and_then(in_receipt) {
                    None => continue,
                    typed => ("answer", typed),
                },
                text => (&file.own[..], text),
            };
            let mut add = |task: usize, answer, is_labelled: bool| {
                let mut upload = file.upload(&assignment.tasks[task]);
                upload.names_the_question |= is_labelled;
                tried[task].answers.push(Some(answer));
                tried[task].uploads.push(upload);
            };
            if let Some(answers) =
                text.and_then(|it| assignment.divide((name, it), own, unanswered))
            {
                let labelled =
                    answers.into_iter().enumerate().filter_map(|(task, it)| Some((task, it?)));
                labelled.for_each(|(task, answer)| add(task, Answer::Text(answer), true));
                continue;
            }
            let names = Vec::from_iter(file.tasks.iter().map(|&it| assignment.tasks[it].name()));
            let why = match file.tasks[..] {
                [] => "its name fits no question".into(),
                [_, _, ..] => format!("its name fits {}", listed(&names)),
                [task] if file.is_a_copy() && !unanswered(task) => {
                    format!("another file answers {}", listed(&names))
                }
                [task] => {
                    let typed = text.filter(|_| file.is_receipt());
                    add(
                        task,
                        typed.map_or(Answer::File(file.index), |it| Answer::Text(it.into())),
                        false,
                    );
                    continue;
                }
            };
            remarks.push(Remark {
                sentence: format!("The file {} was not marked: {why}.", shortened(file.name(), 60)),
                may_answer: own.is_none().then(|| file.path.into()),
            });
            self.note(file, &why);
        }
        (tried, remarks)
    }

    fn note(&mut self, file: &File, why: &str) {
        self.notes.push(in_file(format!("not marked: {why}"), file.path));
    }
}

fn files<'a>(assignment: &Assignment, paths: &[&'a str]) -> Vec<File<'a>> {
    let file = |(index, (&path, site)): (usize, (&&'a str, Option<SiteName<'a>>))| {
        let own = site.map_or(file_name(path), |it| it.own).to_lowercase();
        // A glob may be written for the name as downloaded, as `*_q1.jff` is.
        let first = first_upload(&own).map(|it| it.0);
        let names = [own.clone()]
            .into_iter()
            .chain(first)
            .flat_map(|it| [Some(it.clone()), site.map(|_| format!("_{it}"))]);
        let in_a_quiz = site.and_then(|it| match it.site {
            Site::CanvasQuiz(question) => Some(format!("{question}{own}")),
            _ => None,
        });
        let tasks = names
            .chain([in_a_quiz])
            .flatten()
            .filter(|_| !own.is_empty())
            .map(|name| assignment.tasks_fitting(&name))
            .find(|it| !it.is_empty());
        let by_folder = || folder(path).rsplit('/').find_map(|it| assignment.task_named(it));
        let tasks =
            tasks.unwrap_or_else(|| Vec::from_iter(by_folder().filter(|_| !own.is_empty())));
        File { index, path, site, tasks, own }
    };
    let mut files = Vec::from_iter(paths.iter().zip(site_names(paths)).enumerate().map(file));
    // Brightspace adds a page that lists the others.
    if files.iter().any(|it| it.site.is_some_and(|it| it.site == Site::Brightspace)) {
        files.retain(|it| it.site.is_some() || it.own != "index.html");
    }
    files
}

/// The length of the folders that hold the whole class, as when a folder was zipped with its own name.
fn wrapper(assignment: &Assignment, files: &[File]) -> usize {
    let mut length = 0;
    loop {
        let inside = || files.iter().filter(|it| it.path.len() > length);
        let Some(first) = inside().next() else { return length };
        let Some(end) = first.path[length..].find('/') else { return length };
        let folder = &first.path[..length + end + 1];
        // A lone folder of files such as `q1.jff` is one student's, and gives their id.
        let owners = || {
            inside()
                .filter(|it| it.tasks.len() == 1)
                .map(|it| it.owner(assignment, folder.len()))
                .collect::<HashSet<_>>()
        };
        let has_folders = || inside().any(|it| it.path[folder.len()..].contains('/'));
        if !inside().all(|it| it.path.starts_with(folder)) || !(has_folders() || owners().len() > 1)
        {
            return length;
        }
        length = folder.len();
    }
}

impl File<'_> {
    /// The id that the assignment's pattern or a course site gives.
    fn stated_owner(&self, assignment: &Assignment, wrapper: usize) -> Option<&str> {
        match self.pattern(assignment) {
            Some(pattern) => {
                let mut paths =
                    [self.path, self.path.get(wrapper..)?, file_name(self.path)].into_iter();
                paths
                    .find_map(|path| Some(pattern.captures(path)?.get(1)?.as_str()))
                    .filter(|id| !id.is_empty())
            }
            None => self.site.map(|it| it.id),
        }
    }

    /// Else the id is the file's folder, or what its name has besides the question's.
    fn owner(&self, assignment: &Assignment, wrapper: usize) -> Option<String> {
        let stated = self.stated_owner(assignment, wrapper);
        if stated.is_some() || self.pattern(assignment).is_some() {
            return stated.map(String::from);
        }
        let mut folders = folder(self.path.get(wrapper..)?).split_terminator('/');
        if let Some(folder) = folders.find(|it| assignment.task_named(it).is_none()) {
            return Some(folder.into());
        }
        let task = &assignment.tasks[*self.tasks.first()?];
        let name = file_name(self.path);
        let first = first_upload(name).map(|it| it.0).filter(|it| task.place_in(it).is_some());
        let mut stem = stem_and_ending(first.as_deref().unwrap_or(name)).0.to_owned();
        match task.place_in(&stem) {
            Some(place) => stem.replace_range(place, ""),
            // All have one name, as with `files = "first.txt"`, so it cannot be an id.
            None if task.files.as_ref().is_some_and(|it| !it.as_str().starts_with('*')) => {
                stem.clear()
            }
            None => {}
        }
        let id = stem.trim_matches(['_', '-', ' ', '.']);
        Some(if id.is_empty() { UNNAMED } else { id }.into())
    }

    fn pattern<'t>(&self, assignment: &'t Assignment) -> Option<&'t regex::Regex> {
        assignment.tasks[self.tasks.first().copied().unwrap_or(0)].student.as_ref()
    }

    /// The name as the student gave it.
    fn name(&self) -> &str {
        self.site.map_or(file_name(self.path), |it| it.own)
    }

    /// What in its path a roster may know. A site's other numbers could be someone's id by chance.
    fn alias(&self) -> String {
        self.site.map_or(self.path.into(), |it| format!("{}/{}", it.person, it.own))
    }

    fn is_receipt(&self) -> bool {
        self.site.is_some_and(|it| it.site == Site::BlackboardReceipt)
    }

    fn is_text(&self) -> bool {
        TEXTS.contains(&stem_and_ending(&self.own).1)
    }

    fn is_a_copy(&self) -> bool {
        self.own.starts_with('.')
            || self.own.ends_with('~')
            || COPIES.contains(&stem_and_ending(&self.own).1)
    }

    fn upload(&self, task: &Task) -> Upload {
        let (first, by_name) = first_upload(&self.own).unzip();
        let stem = stem_and_ending(first.as_ref().unwrap_or(&self.own)).0;
        let by_site = self.site.map_or(0, |it| it.upload);
        Upload {
            path: self.path.into(),
            own: self.name().into(),
            names_the_question: task.files.is_some()
                || task.place_in(&self.own).is_some()
                || folder(self.path).split('/').any(|it| task.is_called(it)),
            // Brightspace has a folder for each upload.
            series: (if by_site > 0 { "" } else { folder(self.path) }.into(), stem.into()),
            by_site,
            by_name,
        }
    }
}

impl Assignment {
    /// A folder that is called as a question holds answers to it, and is no student's.
    pub(super) fn task_named(&self, name: &str) -> Option<usize> {
        self.tasks.iter().position(|task| task.is_called(name))
    }

    /// The only question of an assignment takes every file, unless it says which.
    fn tasks_fitting(&self, name: &str) -> Vec<usize> {
        let fits = |task: &Task| match &task.files {
            Some(glob) => glob.matches(name),
            None => self.tasks.len() == 1 || task.place_in(stem_and_ending(name).0).is_some(),
        };
        (0..self.tasks.len()).filter(|&it| fits(&self.tasks[it])).collect()
    }
}

impl Task {
    fn is_called(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Where the question's name stands in `text`, in any case, and not as a part of a longer word or number.
    fn place_in(&self, text: &str) -> Option<std::ops::Range<usize>> {
        let joins = |x: Option<char>, y: Option<char>| {
            x.zip(y).is_some_and(|(x, y)| {
                (x.is_numeric() && y.is_numeric()) || (x.is_alphabetic() && y.is_alphabetic())
            })
        };
        let is_apart =
            |at: usize| !joins(text[..at].chars().next_back(), text[at..].chars().next());
        let is_name = |it: &str| {
            it.chars()
                .flat_map(char::to_lowercase)
                .eq(self.name.chars().flat_map(char::to_lowercase))
        };
        let mut places = text.char_indices().map(|(at, _)| at..at + self.name.len());
        places.rfind(|it| {
            text.get(it.clone()).is_some_and(is_name) && is_apart(it.start) && is_apart(it.end)
        })
    }
}
