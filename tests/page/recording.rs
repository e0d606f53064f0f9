//! The page of a run that is shown whole.

use std::num::NonZeroUsize;

use congest::report::Page;
use congest::{Graph, Settings};
use serde_json::json;

use crate::{Written, cover, graph, worked_example};

#[test]
fn a_small_run_is_recorded_in_one_pass() {
    let page = Written::of_cover(&worked_example());
    assert!(!page.was_replayed);
    assert_eq!(page.data["chart"]["longest"], json!([5, 3, 6, 1, 3, 1, 1]));
    let replies = &page.recorded("logs")[3];
    let fields = json!([["tag", null, [0, 1]], ["t", "5", [1, 6]]]);
    assert_eq!(replies["contents"][1], json!(["short", 6, "000110", fields, 0]));
    let reason = json!([1, 0, "a asked for 1 and the bank held 5/6, so t = 5."]);
    assert!(replies["remarks"].as_array().unwrap().contains(&reason));
    let halted: Vec<_> = page.recorded("vertices").iter().map(|vertex| &vertex["halted"]).collect();
    assert_eq!(halted, [4, 4, 7, 7]);
}

#[test]
fn threads_do_not_change_a_byte() {
    let graph = graph((1..1500).flat_map(|v| [(v / 2, v), (v / 3, v)]));
    let [one, two] = [1, 2].map(|threads| {
        let mut settings = Settings::default();
        settings.threads = NonZeroUsize::new(threads);
        Written::of(&graph, &cover(&graph), &settings).html
    });
    assert!(one == two);
}

#[test]
fn a_label_cannot_leave_the_data() {
    let label = "</script><!--<script>";
    let page = Written::of_cover(&Graph::from_edges([(label, "b")]).unwrap());
    assert_eq!(page.labels(), [label, "b"]);
    assert_eq!(page.html.matches("</script").count(), 2);
    assert!(!page.html.contains("<!--"));
}

#[test]
fn the_page_refers_to_nothing_outside_itself_and_to_no_algorithm() {
    let Written { html, .. } = Written::of_cover(&worked_example());
    let code: Vec<&str> = html.lines().filter(|line| !line.starts_with(r#"{"heading""#)).collect();
    let code = code.join("\n");
    for word in ["src=", "href=", "url(", "\nimport ", "\n} from ", "vertex-cover", "vault"] {
        assert!(!code.contains(word), "{word}");
    }
}

#[test]
fn a_graph_without_a_vertex_has_a_page() {
    let page = Written::of_cover(&graph([]));
    assert_eq!((page.labels().len(), page.recorded("logs").len()), (0, 1));
}

#[test]
fn a_page_without_a_run_is_refused() {
    let error = Page::new().write(Vec::new(), |_| Ok(())).unwrap_err();
    assert_eq!(error.to_string(), "a page needs a run that was observed to its end");
}
