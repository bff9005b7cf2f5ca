// The crate's side of test/bench/slotted.ts. Arguments: a kind, which it ignores, nodes, a term, then each rule's two sides.
// Runs whole rounds until the graph is saturated or has that many nodes.
use peers::{clock, report};
use slotted_egraphs::*;

define_language! {
    pub enum Ring {
        Add(AppliedId, AppliedId) = "+",
        Mul(AppliedId, AppliedId) = "*",
        Var(Slot) = "var",
    }
}

/// Here a slot is no term by itself: `$a` is written `(var $a)`.
fn with_vars(term: &str) -> String {
    let mut parts = term.split('$');
    let first = parts.next().unwrap().to_string();
    parts.fold(first, |text, part| format!("{text}(var ${}){}", &part[..1], &part[1..]))
}

fn main() {
    let args: Vec<String> = std::env::args().skip(2).collect();
    let nodes: usize = args[0].parse().unwrap();
    let term = RecExpr::<Ring>::parse(&with_vars(&args[1])).unwrap();
    let rules: Vec<Rewrite<Ring>> = args[2..]
        .chunks(2)
        .enumerate()
        .map(|(i, sides)| Rewrite::new(&format!("r{i}"), &sides[0], &sides[1]))
        .collect();

    let start = clock();
    let mut graph = EGraph::<Ring>::default();
    graph.add_expr(term);
    while apply_rewrites(&mut graph, &rules) && graph.total_number_of_nodes() < nodes {}
    report(start, graph.total_number_of_nodes(), graph.ids().len());
}
