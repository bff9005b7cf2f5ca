// Runs every command of one model in the Alloy Analyzer. Prints its name, outcome and milliseconds.
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;

public class Checks {
  public static void main(String[] args) {
    var model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, args[0]);
    for (var command : model.getAllCommands()) {
      long start = System.currentTimeMillis();
      String outcome;
      try {
        var solution =
            TranslateAlloyToKodkod.execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, new A4Options());
        outcome = solution.satisfiable() ? "counterexample" : "holds";
      } catch (RuntimeException error) {
        outcome = "error: " + error.getMessage().replaceAll("\\s+", " ");
      }
      System.out.println(command.label + "\t" + outcome + "\t" + (System.currentTimeMillis() - start));
    }
  }
}
