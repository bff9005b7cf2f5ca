// What the peers measure, and how they say it.

fn field(file: &str, name: &str) -> f64 {
    let text = std::fs::read_to_string(file).expect("the benchmark needs Linux");
    let rest = &text[text.find(name).unwrap() + name.len()..];
    rest.split_whitespace().next().unwrap().parse().unwrap()
}

/// Nanoseconds on a processor.
pub fn clock() -> f64 {
    field("/proc/self/schedstat", "")
}

/// One line of JSON, for a run that began at `start`.
pub fn report(start: f64, nodes: usize, classes: usize) {
    let ms = (clock() - start) / 1e6;
    let kibibytes = field("/proc/self/status", "VmHWM:");
    println!("{{\"nodes\":{nodes},\"classes\":{classes},\"ms\":{ms},\"kibibytes\":{kibibytes}}}");
}
