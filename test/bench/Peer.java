// Times the Alloy Analyzer on `check correct`, parsing included, in one warm JVM with its default solver, SAT4J.
// Each argument is a file that lists models. The first list only warms up; the others print their seconds.
import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.nio.file.Files;
import java.nio.file.Path;

public class Peer {
  public static void main(String[] lists) throws Exception {
    for (int i = 0; i < lists.length; i++) {
      long start = System.nanoTime();
      for (String file : Files.readAllLines(Path.of(lists[i]))) {
        var model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, file);
        for (var command : model.getAllCommands()) {
          if (!command.check || !command.label.equals("correct")) continue;
          TranslateAlloyToKodkod.execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, new A4Options());
        }
      }
      if (i > 0) System.out.println("seconds " + (System.nanoTime() - start) / 1e9);
    }
  }
}
