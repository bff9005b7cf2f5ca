// The egg side of test/bench/egg.ts. Arguments: explanations (on or off), a kind, nodes, a term, then each rule's two sides.
// Runs whole rounds, with no back-off, until the graph is saturated or has that many nodes.
use egg::{merge_max, Analysis, ConditionalApplier, DidMerge, EGraph, Id, Language};
use egg::{Pattern, RecExpr, Rewrite, Runner, SimpleScheduler, Subst, Var};
use peers::{clock, report};
use std::time::Duration;

egg::define_language! {
    enum Ring {
        "+" = Add([Id; 2]),
        "*" = Mul([Id; 2]),
        Num(i32),
        Symbol(egg::Symbol),
    }
}

/// The letters in a class, a bit for each.
#[derive(Default)]
struct Letters;

impl Analysis<Ring> for Letters {
    type Data = u32;
    fn make(graph: &mut EGraph<Ring, Self>, node: &Ring, _: Id) -> u32 {
        match node {
            Ring::Symbol(name) => 1 << (name.as_str().as_bytes()[0] - b'a'),
            _ => node.fold(0, |bits, child| bits | graph[child].data),
        }
    }
    fn merge(&mut self, known: &mut u32, other: u32) -> DidMerge {
        merge_max(known, other)
    }
}

#[derive(Default)]
struct Folding;

impl Analysis<Ring> for Folding {
    type Data = Option<i32>;
    fn make(graph: &mut EGraph<Ring, Self>, node: &Ring, _: Id) -> Option<i32> {
        match node {
            Ring::Num(n) => Some(*n),
            Ring::Add([a, b]) => Some(graph[*a].data? + graph[*b].data?),
            _ => None,
        }
    }
    fn merge(&mut self, known: &mut Option<i32>, other: Option<i32>) -> DidMerge {
        merge_max(known, other)
    }
    fn modify(graph: &mut EGraph<Ring, Self>, id: Id) {
        if let Some(n) = graph[id].data {
            let value = graph.add(Ring::Num(n));
            graph.union_trusted(id, value, "fold");
        }
    }
}

fn plain<N: Analysis<Ring>>(name: String, left: Pattern<Ring>, right: Pattern<Ring>) -> Rewrite<Ring, N> {
    Rewrite::new(name, left, right).unwrap()
}

/// Only where ?a lacks the letter a.
fn guarded(name: String, left: Pattern<Ring>, applier: Pattern<Ring>) -> Rewrite<Ring, Letters> {
    let a: Var = "?a".parse().unwrap();
    let condition = move |graph: &mut EGraph<Ring, Letters>, _: Id, found: &Subst| graph[found[a]].data & 1 == 0;
    Rewrite::new(name, left, ConditionalApplier { condition, applier }).unwrap()
}

fn run<N: Analysis<Ring> + Default + 'static>(
    args: &[String],
    rule: fn(String, Pattern<Ring>, Pattern<Ring>) -> Rewrite<Ring, N>,
) {
    let nodes: usize = args[2].parse().unwrap();
    let term: RecExpr<Ring> = args[3].parse().unwrap();
    let rules: Vec<_> = args[4..]
        .chunks(2)
        .enumerate()
        .map(|(i, sides)| rule(format!("r{i}"), sides[0].parse().unwrap(), sides[1].parse().unwrap()))
        .collect();

    let start = clock();
    let runner = Runner::<Ring, N>::default();
    let runner = if args[0] == "on" { runner.with_explanations_enabled() } else { runner };
    let runner = runner
        .with_scheduler(SimpleScheduler)
        .with_iter_limit(1000)
        .with_node_limit(usize::MAX)
        .with_time_limit(Duration::from_secs(3600))
        .with_hook(move |runner| {
            if runner.egraph.total_number_of_nodes() >= nodes { Err("nodes".into()) } else { Ok(()) }
        })
        .with_expr(&term)
        .run(&rules);
    report(start, runner.egraph.total_number_of_nodes(), runner.egraph.number_of_classes());
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    match args[1].as_str() {
        "guarded" => run(&args, guarded),
        "folding" => run::<Folding>(&args, plain),
        _ => run::<()>(&args, plain),
    }
}
