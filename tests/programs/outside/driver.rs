// Takes the place of `main` in docs/examples/heaviest.rs, in a crate of its own.

use std::fs::{self, File};

use congest::report::{self, Format, Page};
use congest::transcript::{self, Transcript};
use congest::{Graph, Runnable, Settings};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = Graph::from_edges_and_weights([("a", "b"), ("b", "c")], [("c", 9)])?;
    let roomy = Settings::default().with_budget("7".parse()?);
    let tight = Settings::default().with_budget("6".parse()?);
    assert!(Heaviest.run(&graph, &roomy, &mut [])?.is_ok());

    let mut page = Page::new();
    let outcome = Heaviest.run(&graph, &tight, &mut [&mut page])?;
    println!("{}\n", report::failure(&outcome).ok_or("it was not caught")?);
    let html = File::create("tight.html")?;
    page.write(html, |again| Heaviest.run(&graph, &tight, &mut [again]).map(drop))?;

    fs::write("roomy.txt", transcript::of(&graph, &Heaviest, &roomy)?)?;
    fs::write("tight.txt", transcript::of(&graph, &Heaviest, &tight)?)?;
    assert!(Transcript::open("roomy.txt")?.with_program(&Heaviest).verify(&mut [])?.replayed);
    let diff = Transcript::open("roomy.txt")?.diff(Transcript::open("tight.txt")?)?;
    report::write_diff(std::io::stdout(), &diff, Format::Table)?;
    Ok(())
}
