// Reads paths of models, one a line, and answers each with a line: the outcome of each command, separated by tabs.
// After "describe " it gives each command's name and scopes instead, and after "solve N " the outcome of that one alone.
// After "warnings " it gives the line and the first sentence of each warning.
// For the name of a util module it answers with that module's text, in Base64.
// For an XML file it answers whether the instance there is a counterexample to the command that it names.
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.ErrorWarning;
import edu.mit.csail.sdg.alloy4.Pair;
import edu.mit.csail.sdg.alloy4.XMLNode;
import edu.mit.csail.sdg.alloy4viz.StaticInstanceReader;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.ast.Sig;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.A4SolutionReader;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

public class Oracle {
  static String why(Throwable error) {
    return (error.getClass().getSimpleName() + " " + error.getMessage()).replaceAll("\\s+", " ");
  }

  static String outcome(CompModule model, Command command) {
    try {
      var solution =
          TranslateAlloyToKodkod.execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, new A4Options());
      return solution.satisfiable() ? "counterexample" : "holds";
    } catch (Exception | StackOverflowError error) {
      return "error: " + why(error);
    }
  }

  // A changed model may be far harder than the original.
  @SuppressWarnings({"deprecation", "removal"})
  static String outcomeSoon(CompModule model, Command command) throws InterruptedException {
    String[] result = {"error: too slow"};
    var solver = new Thread(() -> result[0] = outcome(model, command));
    solver.start();
    solver.join(1500);
    var outcome = result[0];
    try {
      if (solver.isAlive()) solver.stop();
    } catch (UnsupportedOperationException newerJava) {
      // The caller's watchdog then ends this process.
    }
    solver.join();
    return outcome;
  }

  static String description(CompModule model, Command command) throws ReflectiveOperationException {
    var head = (command.check ? "check " : "run ") + command.label + " expect " + command.expects + ": ";
    var sizes = new ArrayList<String>();
    var reporter = new A4Reporter() {
      @Override
      public void actualScopes(Iterable<Sig> sigs, Map<Sig.PrimSig, Integer> scopes, Set<Sig> exact) {
        for (var sig : sigs)
          if (!sig.builtin && sig.isMeta == null && sig instanceof Sig.PrimSig)
            sizes.add(sig.label.replaceAll(".*/", "") + (exact.contains(sig) ? "=" : "<") + scopes.get(sig));
      }
    };
    var compute = Class.forName("edu.mit.csail.sdg.translator.ScopeComputer")
        .getDeclaredMethod("compute", A4Reporter.class, A4Options.class, Iterable.class, Command.class);
    compute.setAccessible(true);
    // With a SAT solver it takes no trace of unbounded length.
    var c = command;
    var finite = new Command(c.pos, c.nameExpr, c.label, c.check, c.overall, c.bitwidth, c.maxseq, c.minprefix,
        Math.min(c.maxprefix, 1000), c.expects, c.scope, c.additionalExactScopes, c.commandKeyword, c.formula, c.parent);
    try {
      var pair = (Pair<?, ?>) compute.invoke(null, reporter, new A4Options(), model.getAllReachableSigs(), finite);
      var frame = (A4Solution) pair.a;
      sizes.sort(null);
      var steps = command.maxprefix < 0 ? "" : " " + Math.max(1, command.minprefix) + ".." + command.maxprefix + " steps";
      return head + frame.getBitwidth() + " Int " + frame.getMaxSeq() + " seq" + steps + " " + String.join(" ", sizes);
    } catch (InvocationTargetException error) {
      return head + "will not run";
    }
  }

  // As the visualizer and its evaluator do.
  static String judge(File file) {
    try {
      StaticInstanceReader.parseInstance(file, 0);
      var xml = new XMLNode(file);
      var sources = new HashMap<String, String>();
      XMLNode instance = null;
      for (var node : xml) {
        if (node.is("source")) sources.put(node.getAttribute("filename"), node.getAttribute("content"));
        else instance = node;
      }
      var model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, sources, instance.getAttribute("filename"));
      var solution = A4SolutionReader.read(model.getAllReachableSigs(), xml);
      for (var command : model.getAllCommands())
        if (instance.getAttribute("command").equals("Check " + command.label))
          return solution.eval(command.formula).equals(true) ? "counterexample" : "no counterexample";
      return "no such command";
    } catch (Exception error) {
      return "error: " + why(error);
    }
  }

  static String answer(String question) throws Exception {
    var path = question.replaceFirst("^(describe|warnings|solve \\d+) ", "");
    if (path.endsWith(".xml")) return judge(new File(path));
    if (path.startsWith("util/")) {
      try (var text = CompUtil.class.getResourceAsStream("/models/" + path + ".als")) {
        return Base64.getEncoder().encodeToString(text.readAllBytes());
      }
    }
    CompModule model;
    var warnings = new StringJoiner("\t");
    var reporter = new A4Reporter() {
      @Override public void warning(ErrorWarning warning) {
        warnings.add(warning.pos.y + " " + warning.msg.lines().findFirst().orElse(""));
      }
    };
    try {
      model = CompUtil.parseEverything_fromFile(reporter, null, path);
    } catch (RuntimeException error) {
      return "refused: " + why(error);
    }
    if (question.startsWith("warnings ")) return warnings.toString();
    var commands = model.getAllCommands();
    if (question.startsWith("solve ")) return outcomeSoon(model, commands.get(Integer.parseInt(question.split(" ")[1])));
    var outcomes = new StringJoiner("\t");
    for (var command : commands)
      outcomes.add(question.startsWith("describe ") ? description(model, command) : outcome(model, command));
    return outcomes.toString();
  }

  public static void main(String[] args) throws Exception {
    var paths = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    for (String path; (path = paths.readLine()) != null; ) System.out.println(answer(path));
  }
}
