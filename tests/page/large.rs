//! Runs that are too large to show whole.

use congest::report::Page;
use congest::wire::{BitString, Budget, Code};
use congest::{
    About, BigRational, Fault, Identified, Inbox, Next, Node, Outbox, Port, Portrait, Program,
    Runnable, Settings,
};
use serde::Serialize;
use serde_json::json;

use crate::{Written, graph, path};

/// Each vertex takes so many rounds, in which a function of its id and the round speaks for it.
#[derive(Clone, Copy)]
struct Script {
    rounds: u32,
    speak: fn(usize, u32, &mut Outbox),
}

struct Actor {
    script: Script,
    id: usize,
    round: u32,
}

impl Program for Script {
    type Knows = Identified;
    type Node = Actor;

    fn about(&self) -> About {
        About::new("script")
    }

    fn node(&self, me: Identified) -> Actor {
        Actor { script: *self, id: me.id, round: 0 }
    }
}

impl Node for Actor {
    fn step(&mut self, _: &Inbox, outbox: &mut Outbox) -> Result<Next, Fault> {
        self.round += 1;
        (self.script.speak)(self.id, self.round, outbox);
        Ok(if self.round < self.script.rounds { Next::Continue } else { Next::Halt })
    }

    fn output(&self) -> impl Serialize {
        "<".repeat(5000)
    }

    fn portray(&self, portrait: &mut Portrait) {
        portrait.gauge("thousands", BigRational::from_integer((self.round / 1000).into()));
    }
}

fn send(outbox: &mut Outbox, length: usize) {
    let bits = BitString::repeat(true, length);
    outbox.send_all("ones", |writer| writer.bits("ones", &bits));
}

fn rounds(page: &Written) -> [u64; 2] {
    let logs = page.recorded("logs");
    [&logs[0], &logs[logs.len() - 1]].map(|log| log["round"].as_u64().unwrap())
}

#[test]
fn the_part_holds_the_busiest_edges_and_the_violation() {
    let speak = |id, round, outbox: &mut Outbox| match (id, round) {
        (900, 5) => send(outbox, 60),
        (300..320, _) => send(outbox, 40),
        _ => send(outbox, 1),
    };
    let page = Written::of(&path(1000), &Script { rounds: 9, speak }, &Settings::default());
    assert!(page.was_replayed);
    let labels = page.labels();
    assert_eq!(labels.len(), 100);
    assert!((300..320).chain([899, 900]).all(|v| labels.contains(&&*v.to_string())), "{labels:?}");
    assert_eq!(page.data["heading"]["vertices"], 1000);
    assert_eq!(page.recorded("logs")[1]["load"][0], 1998);
}

#[test]
fn a_long_run_keeps_the_rounds_around_its_longest_message_and_the_state_before_them() {
    let speak = |_, round, outbox: &mut Outbox| send(outbox, if round == 9000 { 9 } else { 1 });
    let page = Written::of(&path(2), &Script { rounds: 12_000, speak }, &Settings::default());
    assert_eq!(rounds(&page), [6500, 11_500]);
    assert_eq!(
        page.data["recording"]["before"]["0"],
        json!([null, [["thousands", "6", 6.0, null]]])
    );
    let chart = &page.data["chart"];
    assert_eq!(chart["span"], 4);
    let bars = chart["longest"].as_array().unwrap();
    assert_eq!((bars.len(), bars.iter().position(|bits| bits == 9)), (3000, Some(8999 / 4)));
}

#[test]
fn long_messages_and_endless_talk_stay_under_the_limit() {
    let speak = |id: usize, round, outbox: &mut Outbox| {
        let padding = BitString::repeat(true, 1000 + round as usize);
        outbox.send_all(&"<".repeat(500), |writer| {
            writer.number("id", Code::Gamma, id);
            writer.bits("padding", &padding);
        });
        (0..6).for_each(|_| outbox.explain_port(Port::new(0), || "<".repeat(500)));
    };
    let settings = Settings::default().with_budget(Budget::NONE);
    let page = Written::of(&path(90), &Script { rounds: 10, speak }, &settings);
    assert!(page.html.len() > 6_000_000, "the test no longer comes near the limit");
    let [first, last] = rounds(&page);
    assert!(first > 1 && last == 10, "{first} to {last}");
    assert_eq!(page.recorded("logs")[0]["abridged"], true);
}

#[test]
fn a_replay_that_goes_differently_is_refused() {
    let graph = graph((1..700).map(|v| (0, v)));
    let script = |rounds| Script { rounds, speak: |_, _, outbox| send(outbox, 1) };
    let (mut page, mut html, settings) = (Page::new(), Vec::new(), Settings::default());
    script(1).run(&graph, &settings, &mut [&mut page]).unwrap();
    let replay =
        page.write(&mut html, |again| script(2).run(&graph, &settings, &mut [again]).map(drop));
    assert!(replay.unwrap_err().to_string().contains("went differently the second time"));
    assert!(html.is_empty());
}

#[test]
fn a_long_run_keeps_the_round_that_it_opens_at() {
    let script = Script { rounds: 7000, speak: |_, _, outbox| send(outbox, 1) };
    let page = Written::on(Page::new().opening_at(6900), &path(2), &script, &Settings::default());
    assert_eq!((rounds(&page), &page.data["opening"]), ([2000, 7000], &json!({ "round": 6900 })));
}

#[test]
fn a_run_that_breaks_off_shows_the_rounds_before_and_the_vertex_that_failed() {
    // A port takes one message a round.
    let speak = |id, round, outbox: &mut Outbox| {
        (0..if (id, round) == (1, 3) { 2 } else { 1 }).for_each(|_| send(outbox, 1));
    };
    let (page, script) = (Page::new().opening_at_failure(), Script { rounds: 9, speak });
    let page = Written::on(page, &path(3), &script, &Settings::default());
    assert!(
        page.data["notes"]["error"].as_str().unwrap().starts_with("vertex 1 failed in round 3")
    );
    let faulty = Vec::from_iter(page.recorded("vertices").iter().map(|vertex| &vertex["faulty"]));
    assert_eq!(faulty, [false, true, false]);
    assert_eq!((rounds(&page), &page.data["opening"]), ([0, 2], &json!("failure")));
}
