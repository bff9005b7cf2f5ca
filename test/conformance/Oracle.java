// Reads paths of models, one a line, and answers each with a line: the outcome of each command, separated by tabs.
// For the name of a util module it answers with that module's text, in Base64.
// For an XML file it answers whether the instance there is a counterexample to the command that it names.
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.XMLNode;
import edu.mit.csail.sdg.alloy4viz.StaticInstanceReader;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4SolutionReader;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Base64;
import java.util.HashMap;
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

  static String answer(String path) throws IOException {
    if (path.endsWith(".xml")) return judge(new File(path));
    if (path.startsWith("util/")) {
      try (var text = CompUtil.class.getResourceAsStream("/models/" + path + ".als")) {
        return Base64.getEncoder().encodeToString(text.readAllBytes());
      }
    }
    CompModule model;
    try {
      model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, path);
    } catch (RuntimeException error) {
      return "refused: " + why(error);
    }
    var outcomes = new StringJoiner("\t");
    for (var command : model.getAllCommands()) outcomes.add(outcome(model, command));
    return outcomes.toString();
  }

  public static void main(String[] args) throws IOException {
    var paths = new BufferedReader(new InputStreamReader(System.in));
    for (String path; (path = paths.readLine()) != null; ) System.out.println(answer(path));
  }
}
