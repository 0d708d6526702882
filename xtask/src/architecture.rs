//! The table of crates in `docs/architecture.md`: its order, and a check against the manifests.

use std::collections::BTreeSet;
use std::fs;

use xtask::Result;
use xtask::root;

/// Nearly every crate uses these, so the page leaves them out.
const FOUNDATIONS: [&str; 2] = ["alphabet", "budget"];

/// The page from the table's heading on.
fn page() -> Result<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md"))?;
    Ok(page
        .split_once("## The crates")
        .ok_or("docs/architecture.md has no table of crates")?
        .1
        .into())
}

/// The crates in the table's order, which is the pipeline's.
pub fn stages() -> Result<Vec<String>> {
    let page = page()?;
    let names =
        page.lines().filter_map(|line| Some(line.strip_prefix("| `")?.split_once("` |")?.0));
    Ok(names.filter(|name| root().join("crates").join(name).is_dir()).map(String::from).collect())
}

pub fn check() -> Result {
    let page = page()?;
    for entry in fs::read_dir(root().join("crates"))? {
        let folder = entry?.path();
        let Ok(manifest) = fs::read_to_string(folder.join("Cargo.toml")) else { continue };
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        let row = page.lines().find(|line| line.starts_with(&format!("| `{name}` |")));
        let row = row.ok_or_else(|| format!("docs/architecture.md has no row for `{name}`"))?;
        let cell = row.trim_end_matches('|').rsplit('|').next().unwrap_or_default();
        let documented: BTreeSet<_> =
            cell.split(',').map(str::trim).filter(|it| !it.is_empty()).collect();
        let real = dependencies(&manifest);
        if documented != real {
            return Err(format!(
                "docs/architecture.md has `{name}` use {documented:?}, but it uses {real:?}"
            )
            .into());
        }
    }
    Ok(())
}

fn dependencies(manifest: &str) -> BTreeSet<&str> {
    let lines = manifest.lines().skip_while(|&line| line != "[dependencies]").skip(1);
    let names = lines
        .take_while(|line| !line.starts_with('['))
        .filter_map(|line| line.split(['.', ' ']).next());
    let ours = names
        .filter(|name| name.starts_with("nerode"))
        .map(|name| name.trim_start_matches("nerode-"));
    ours.filter(|name| !FOUNDATIONS.contains(name)).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_stages_come_in_pipeline_order() {
        let pipeline = ["lexer", "parser", "thompson", "subset", "minimize", "equiv"];
        let mut stages = super::stages().unwrap();
        stages.retain(|stage| pipeline.contains(&stage.as_str()));
        assert_eq!(stages, pipeline);
    }
}
