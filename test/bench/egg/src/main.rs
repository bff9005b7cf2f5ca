// The egg side of test/bench/egg.ts. Arguments: explanations (on or off), nodes, a term, then each rule's two sides.
// Runs whole rounds, with no back-off, until the graph is saturated or has that many nodes.
use egg::{Pattern, RecExpr, Rewrite, Runner, SimpleScheduler};
use std::time::Duration;

egg::define_language! {
    enum Ring {
        "+" = Add([egg::Id; 2]),
        "*" = Mul([egg::Id; 2]),
        Symbol(egg::Symbol),
    }
}

fn field(file: &str, name: &str) -> f64 {
    let text = std::fs::read_to_string(file).expect("the benchmark needs Linux");
    let rest = &text[text.find(name).unwrap() + name.len()..];
    rest.split_whitespace().next().unwrap().parse().unwrap()
}

/// Nanoseconds on a processor.
fn clock() -> f64 {
    field("/proc/self/schedstat", "")
}

fn main() {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let nodes: usize = args[1].parse().unwrap();
    let term: RecExpr<Ring> = args[2].parse().unwrap();
    let pattern = |text: &String| text.parse::<Pattern<Ring>>().unwrap();
    let rules: Vec<Rewrite<Ring, ()>> = args[3..]
        .chunks(2)
        .enumerate()
        .map(|(i, sides)| Rewrite::new(format!("r{i}"), pattern(&sides[0]), pattern(&sides[1])).unwrap())
        .collect();

    let start = clock();
    let runner = Runner::<Ring, ()>::default();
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
    println!(
        "{{\"nodes\":{},\"classes\":{},\"ms\":{},\"kibibytes\":{}}}",
        runner.egraph.total_number_of_nodes(),
        runner.egraph.number_of_classes(),
        (clock() - start) / 1e6,
        field("/proc/self/status", "VmHWM:"),
    );
}
