//! `diff`, `verify` and `view`.

use crate::scratch::{Scratch, WORKED};

/// With `a.txt`, the worked example's transcript, and some that differ from it.
fn with_transcripts() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("w2.txt", "a 6\nb 1\nc 1\nd 9\n");
    scratch.write("g2.txt", "a b\nb c\nc d\nd e\n");
    let runs = [
        ("a", WORKED),
        ("weight", "run g.txt --weights w2.txt --epsilon 1"),
        ("edge", "run g2.txt --weights w.txt --epsilon 1"),
        ("epsilon", "run g.txt --weights w.txt --epsilon 2"),
        ("stopped", &format!("{WORKED} --budget 5")),
    ];
    for (name, run) in runs {
        assert!(scratch.run(&format!("{run} --transcript {name}.txt")).status < 2);
    }
    let text = scratch.read("a.txt");
    scratch.write("forged.txt", text.replace("t=5 6 000110", "t=4 6 000101"));
    scratch.write("cut.txt", &text[..text.find("round 5").unwrap()]);
    scratch.write("future.txt", text.replace("transcript 1", "transcript 7"));
    scratch.write("custom.txt", text.replace("algorithm ", "custom "));
    scratch
}

#[test]
fn diff_tells_where_and_why() {
    let others = ["a", "weight", "edge", "epsilon", "stopped", "forged", "cut", "g"];
    with_transcripts().snapshot("diff", &others.map(|other| format!("diff a.txt {other}.txt")));
}

#[test]
fn diff_for_programs() {
    let options = ["a.txt --format json", "epsilon.txt --format json", "weight.txt --format csv"];
    with_transcripts().snapshot("diff_formats", &options.map(|rest| format!("diff a.txt {rest}")));
}

#[test]
fn verify_tells_what_it_checked() {
    let arguments = [
        "a.txt",
        "a.txt --format json",
        "a.txt --budget 4",
        "stopped.txt --budget none",
        "custom.txt",
        "forged.txt",
        "cut.txt",
        "future.txt",
        "g.txt",
    ];
    with_transcripts().snapshot("verify", &arguments.map(|rest| format!("verify {rest}")));
}

#[test]
fn view_shows_what_run_showed() {
    let scratch = Scratch::new();
    let shows =
        ["", "--format json", "--show vertices", "--show messages", "--explain c", "--html -"];
    for rules in [
        "",
        "--budget 5",
        "--shuffle-ports 2 --start d@3 --codec delta",
        "--algorithm bfs --root c",
    ] {
        let run = format!("run g.txt --weights w.txt {rules}");
        let transcript = scratch.run(&format!("{run} --transcript -")).out;
        for show in shows {
            let ran = scratch.run(&format!("{run} {show}"));
            let viewed = scratch.pipe(&transcript, &format!("view - {show}"));
            assert!(ran.status < 2 && !ran.out.is_empty(), "{rules} {show}");
            assert!(
                (ran.status, ran.out, ran.err) == (viewed.status, viewed.out, viewed.err),
                "{rules} {show}"
            );
        }
    }
}

#[test]
fn view_shows_a_false_transcript_as_recorded_and_says_so() {
    let scratch = with_transcripts();
    let forged = scratch.run("view forged.txt --show messages --format csv");
    assert!(forged.status == 1 && forged.out.contains("3,b,a,short,4,6,000101"));
    assert!(forged.err.contains("does not verify") && forged.err.contains("line 29, round 3"));
    let cut = scratch.run("view cut.txt --show messages");
    assert!(cut.status == 2 && cut.out.is_empty() && cut.err.contains("is cut"));
}

#[test]
fn what_was_not_replayed_says_so_everywhere() {
    let scratch = with_transcripts();
    let edited = scratch.read("custom.txt").replace("cover_weight=\"2\"", "cover_weight=\"0\"");
    scratch.write("custom.txt", edited);
    let cases = [("custom.txt", 0, "was not replayed"), ("forged.txt", 1, "does not verify")];
    for (file, status, notice) in cases {
        for show in ["", "--explain c", "--html -"] {
            let viewed = scratch.run(&format!("view {file} {show}"));
            assert!(viewed.status == status && viewed.out.contains(notice), "{file} {show}");
        }
        for show in ["", "--format json", "--show vertices --format csv", "--html page.html"] {
            assert!(scratch.run(&format!("view {file} {show}")).err.contains(notice), "{show}");
        }
    }
    assert!(!scratch.ok("view a.txt").contains("replayed"));
    let verified = scratch.run("verify custom.txt --format json");
    assert!(verified.status == 0 && verified.err.contains("custom.txt was not replayed"));
}

/// Writes `node.sh`, whose vertices send these bits on their first port and output true.
#[cfg(unix)]
pub(crate) fn with_shell_program(scratch: &Scratch, bits: &str) {
    let script = r#"while read -r question; do
        case $question in *'"degree": 1,'*) rest='' ;; *) rest=', null' ;; esac
        echo "{\"send\": [\"BITS\"$rest], \"halt\": true, \"output\": true}"
    done"#;
    scratch.write("node.sh", script.replace("BITS", bits));
}

#[cfg(unix)]
#[test]
fn a_replay_can_be_required_and_a_program_given() {
    let scratch = with_transcripts();
    with_shell_program(&scratch, "1");
    scratch.ok("run g.txt --program 'sh node.sh' --transcript mine.txt");
    let bare = scratch.run("verify mine.txt --require-replay --format csv");
    assert!(bare.status == 1 && bare.err.contains("`--program COMMAND`"));
    assert!(bare.out.starts_with("ok,replayed,") && bare.out.contains("\nfalse,false,"));
    scratch.ok("verify a.txt --require-replay");
    scratch.ok("verify mine.txt --require-replay --program 'sh node.sh'");
    assert!(!scratch.ok("view mine.txt --program 'sh node.sh'").contains("replayed"));

    with_shell_program(&scratch, "0");
    let other = scratch.run("view mine.txt --program 'sh node.sh'");
    assert!(other.status == 1 && other.err.contains("does not verify"));
    for refused in ["mine.txt --program ./absent", "a.txt --program 'sh node.sh'"] {
        let viewed = scratch.run(&format!("view {refused}"));
        assert!(viewed.status == 2 && viewed.out.is_empty(), "{refused}");
    }
}

#[cfg(unix)]
#[test]
fn vertices_that_never_started_are_found_without_a_replay() {
    let scratch = Scratch::new();
    with_shell_program(&scratch, "1");
    scratch.run("run g.txt --program 'sh node.sh' --start a@2 --transcript mine.txt");
    for command in ["view", "verify"] {
        let ran = scratch.run(&format!("{command} mine.txt --format json"));
        let record: serde_json::Value = serde_json::from_str(&ran.out).unwrap();
        assert!(record["unstarted"] == 2 && ran.err.contains("never took a step"), "{}", ran.err);
    }
}

#[test]
fn a_file_that_cannot_be_read_is_status_2() {
    let scratch = Scratch::new();
    scratch.ok(&format!("{WORKED} --transcript a.gz"));
    let gzip = std::fs::read(scratch.path("a.gz")).unwrap();
    scratch.write("padded.gz", [&gzip[..], &[0; 100]].concat());
    scratch.write("cut.gz", &gzip[..gzip.len() - 9]);
    std::fs::create_dir(scratch.path("folder")).unwrap();
    for command in ["verify", "view", "diff a.gz"] {
        scratch.ok(&format!("{command} padded.gz"));
        for file in ["cut.gz", "folder", "absent"] {
            let ran = scratch.run(&format!("{command} {file}"));
            assert!(ran.status == 2 && ran.err.contains(file), "{command} {file}: {}", ran.err);
        }
    }
}

#[test]
fn view_leaves_an_endless_input_at_its_first_false_line() {
    use std::io::Write;
    let scratch = Scratch::new();
    for (start, cause) in [("", "line 1 starts with `y`"), ("congest transcript 1\n", "line 2")] {
        let mut child = scratch.command("view -").spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let taken = input.write_all((start.to_owned() + &"y\n".repeat(2 << 20)).as_bytes());
        drop(input);
        let output = child.wait_with_output().unwrap();
        assert!(taken.is_err() && output.status.code() == Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_header_that_asks_for_too_much_memory_is_refused() {
    let scratch = with_transcripts();
    let huge = scratch.read("a.txt").replace("edges=3", "edges=250000000");
    scratch.write("huge.txt", huge);
    for command in ["verify", "view", "diff a.txt"] {
        let ran = scratch.shell(&format!("ulimit -v 3000000; congest {command} huge.txt"));
        assert!(ran.status == 2 && ran.err.contains("not enough memory"), "{}", ran.err);
    }
}

#[test]
fn a_start_that_run_now_refuses_is_still_replayed() {
    let scratch = Scratch::new();
    // The first release wrote this for `--start a@50 --max-rounds 2`.
    let text = "congest transcript 1\nalgorithm vertex-cover epsilon=1/2 codec=gamma\n\
                graph vertices=2 edges=1\nbudget 4logn+16 bits=20\non-overflow stop\nmax-rounds 2\n\
                vertex a weight=1\nvertex b weight=1\nstart a round=50\nedge a b\nround 1\nround 2\n\
                end round-limit rounds=2 messages=0 total_bits=0 max_bits=0 violations=0 \
                split_rounds=2\n";
    let verified = scratch.pipe(text, "verify -");
    assert!(verified.status == 1 && verified.out.contains("is a true transcript"));
}

#[test]
fn diff_by_bits_overlooks_all_but_the_graph_and_the_bits() {
    let scratch = with_transcripts();
    scratch.write("renamed.txt", scratch.read("custom.txt").replace("short t=5", "reply"));
    scratch.ok(&format!("{WORKED} --budget none --transcript unlimited.txt"));
    for other in ["renamed.txt", "unlimited.txt"] {
        assert_eq!(scratch.run(&format!("diff a.txt {other}")).status, 1);
        let told = scratch.ok(&format!("diff a.txt {other} --bits-only"));
        assert_eq!(told, "The runs send the same bits: 7 rounds, 26 messages.\n");
    }
    let options = ["forged.txt", "weight.txt --format csv", "stopped.txt --format csv", "cut.txt"];
    scratch.snapshot("diff_bits", &options.map(|rest| format!("diff --bits-only a.txt {rest}")));
}

#[test]
fn diff_writes_a_page_of_both_runs() {
    let scratch = with_transcripts();
    let plain = scratch.run("diff a.txt weight.txt");
    let paged = scratch.run("diff a.txt weight.txt --html both.html");
    assert!((paged.status, &paged.out, &*paged.err) == (1, &plain.out, ""));
    let page = scratch.read("both.html");
    assert!(page.starts_with("<!doctype html>") && page.contains("weight.txt"));

    let piped = scratch.pipe(&scratch.read("weight.txt"), "diff a.txt - --html -");
    assert!(piped.status == 1 && piped.out == page.replace("weight.txt", "standard input"));
    assert!(scratch.ok("diff a.txt a.txt --html -").ends_with("</html>\n"));
    for (other, notice) in [("custom", "was not replayed"), ("forged", "does not verify")] {
        let ran = scratch.run(&format!("diff a.txt {other}.txt --html -"));
        assert!(ran.out.matches(notice).count() > page.matches(notice).count());
        assert!(ran.err.contains(notice));
    }
    for refused in ["cut.txt --html both.html", "weight.txt --html a.txt"] {
        assert_eq!(scratch.run(&format!("diff a.txt {refused}")).status, 2);
    }
    assert!(scratch.read("both.html") == page && scratch.ok("verify a.txt").contains("true"));
}

#[test]
fn view_checks_and_cuts_as_run_does() {
    let scratch = Scratch::new();
    scratch.write("e.txt", "a b 3\nb c 1/2\nc a 2\n");
    let cases = [
        ("g.txt --weights w.txt", "--check vertex-cover --cut a,b"),
        ("g.txt --algorithm bfs --root c", "--check distances"),
        ("g.txt --algorithm leader --ids n^2", "--check leader"),
        ("e.txt --algorithm mst", "--check mst --cut a"),
        ("g.txt --budget 2", "--check vertex-cover"),
    ];
    for (run, checks) in cases {
        let transcript = scratch.run(&format!("run {run} {checks} --transcript -")).out;
        for show in
            ["", "--format json", "--show rounds", "--show vertices", "--show edges", "--html -"]
        {
            let ran = scratch.run(&format!("run {run} {checks} {show}"));
            let viewed = scratch.pipe(&transcript, &format!("view - {checks} {show}"));
            assert!(ran.status < 2 && !ran.out.is_empty(), "{run} {show}: {}", ran.err);
            assert!((ran.status, ran.out) == (viewed.status, viewed.out), "{run} {show}");
        }
    }
}

#[cfg(unix)]
#[test]
fn view_judges_the_recorded_outputs_of_a_run_that_it_cannot_replay() {
    let scratch = with_transcripts();
    with_shell_program(&scratch, "1");
    scratch.ok("run g.txt --program 'sh node.sh' --transcript mine.txt");
    scratch.write("no.sh", "cat > /dev/null; echo 'not my set'; exit 1");
    let cases = [
        ("mine.txt --check vertex-cover --cut a", 0, "was not replayed"),
        ("mine.txt --check mis", 1, "mis"),
        ("mine.txt --checker 'sh no.sh'", 1, "not my set"),
        ("mine.txt --checker false", 2, "checker"),
        ("mine.txt --check distances", 2, "`--knows root`"),
        ("mine.txt --check mst", 2, "`--edge-weights`"),
        ("mine.txt --cut z", 2, "z"),
        ("a.txt --check mis", 2, "another problem"),
    ];
    for (arguments, status, cause) in cases {
        let viewed = scratch.run(&format!("view {arguments}"));
        assert!(
            viewed.status == status && viewed.err.contains(cause),
            "{arguments}: {}",
            viewed.err
        );
    }
    let forged = scratch.run("view forged.txt --check vertex-cover --format json");
    assert!(forged.status == 1 && forged.out.contains("\"correct\": true"), "{}", forged.out);
}

#[test]
fn payments_are_shown_only_from_a_replay() {
    let scratch = with_transcripts();
    let paid = scratch.ok("view a.txt --show payments --format csv");
    assert_eq!(paid, scratch.ok(&format!("{WORKED} --show payments --format csv")));
    assert!(paid == "u,v,paid\na,b,11/12\nb,c,1/12\nc,d,11/12\n", "{paid}");
    for (file, cause) in [("custom.txt", "not replayed"), ("forged.txt", "does not verify")] {
        let viewed = scratch.run(&format!("view {file} --show payments"));
        assert!(viewed.status > 0 && viewed.out.is_empty() && viewed.err.contains(cause));
    }
}
