// Times the Alloy Analyzer with its default solver, SAT4J. The argument is a file with a line for each command: a
// model, a tab, and the command's number. Prints the milliseconds of each; the first of a model includes parsing it.
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.nio.file.Files;
import java.nio.file.Path;

public class Peer {
  public static void main(String[] args) throws Exception {
    String file = null;
    CompModule model = null;
    for (String line : Files.readAllLines(Path.of(args[0]))) {
      String[] fields = line.split("\t");
      long start = System.nanoTime();
      if (!fields[0].equals(file)) model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, file = fields[0]);
      var command = model.getAllCommands().get(Integer.parseInt(fields[1]));
      TranslateAlloyToKodkod.execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, new A4Options());
      System.out.println("took " + (System.nanoTime() - start) / 1e6);
    }
  }
}
