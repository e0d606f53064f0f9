//! Joins the compiled emulator, `web/` and the examples into one HTML file: `pack WASM OUT.html`.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::{Compression, write::GzEncoder};
use serde_json::json;
use wasm_bindgen_cli_support::Bindgen;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const MAX_BYTES: usize = 5_000_000;
const STYLES: [&str; 3] =
    ["../../src/report/page/web/colors.css", "web/frame.css", "web/panels.css"];

fn main() {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let packed = match &paths[..] {
        [wasm, out] => page(wasm).and_then(|page| write_whole(out, &page)),
        _ => Err("usage: pack WASM OUT.html".into()),
    };
    if let Err(error) = packed {
        eprintln!("error: {error}");
        std::process::exit(2);
    }
}

fn page(wasm: &Path) -> Result<String> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).no_modules(true)?.remove_name_section(true);
    let mut bound = bindgen.generate_output()?;
    let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
    gzip.write_all(&bound.wasm_mut().emit_wasm())?;

    // The function keeps the worker's own names from a student's code.
    let worker =
        format!("(() => {{'use strict';\n{}\n{}}})();", bound.js(), bundle("web/worker/main.js")?);
    let runs: serde_json::Value = serde_json::from_str(&read("runs.json")?)?;
    let assets = json!({
        "wasm": BASE64_STANDARD.encode(gzip.finish()?),
        "worker": worker,
        "sandbox": read("web/sandbox.js")?,
        "files": examples(&runs)?,
        "runs": runs,
    });
    let scripts = format!(
        "<script id=\"assets\" type=\"application/json\">{}</script>\n<script type=\"module\">\n{}</script>",
        assets.to_string().replace('<', "\\u003c"),
        bundle("web/main.js")?,
    );
    let styles = STYLES.iter().map(read).collect::<Result<String>>()?;
    let page = read("web/index.html")?
        .replace("<!-- styles -->", &format!("<style>\n{styles}</style>"))
        .replace("<!-- help -->", &read("web/help.html")?)
        .replace("<!-- scripts -->", &scripts);
    match page.len() {
        ..=MAX_BYTES => Ok(page),
        bytes => Err(format!("the page has {bytes} bytes, and may have {MAX_BYTES}").into()),
    }
}

/// The graphs and nodes that the list of runs names.
fn examples(groups: &serde_json::Value) -> Result<BTreeMap<&str, String>> {
    let groups = groups.as_array().into_iter().flatten();
    let mut files = BTreeMap::new();
    for run in groups.filter_map(|group| group["runs"].as_array()).flatten() {
        for (key, folder) in [("graph", ".."), ("node", "nodes")] {
            if let Some(name) = run[key].as_str() {
                files.insert(name, read(Path::new(folder).join(name))?);
            }
        }
    }
    Ok(files)
}

/// A module after all that it imports, as one script in which they share their top-level names.
fn bundle(entry: &str) -> Result<String> {
    fn add(path: &Path, seen: &mut Vec<PathBuf>, script: &mut String) -> Result<()> {
        let whole = here(path).canonicalize()?;
        if seen.contains(&whole) {
            return Ok(());
        }
        seen.push(whole);
        let source = read(path)?;
        let (mut own, mut in_import) = (String::new(), false);
        for line in source.lines() {
            in_import |= line.starts_with("import ");
            if !in_import {
                own.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]);
            } else if let Some(imported) = line.split('"').nth(1) {
                add(&path.with_file_name(imported), seen, script)?;
                in_import = false;
            }
        }
        script.push_str(&own);
        Ok(())
    }
    let mut script = String::new();
    add(Path::new(entry), &mut Vec::new(), &mut script)?;
    Ok(script)
}

/// As `cargo run` tells it: a folder that was compiled in goes stale when the checkout moves.
fn here(path: &Path) -> PathBuf {
    PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default()).join(path)
}

fn read(path: impl AsRef<Path>) -> Result<String> {
    let path = here(path.as_ref());
    Ok(fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?)
}

/// A failure leaves no half-written page.
fn write_whole(out: &Path, page: &str) -> Result<()> {
    let draft = out.with_added_extension("part");
    fs::write(&draft, page).and_then(|()| fs::rename(&draft, out)).map_err(|error| {
        _ = fs::remove_file(&draft);
        format!("cannot write {}: {error}", out.display())
    })?;
    println!("{}: {:.1} MB", out.display(), page.len() as f64 / 1e6);
    Ok(())
}
