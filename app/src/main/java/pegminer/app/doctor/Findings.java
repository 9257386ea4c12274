package pegminer.app.doctor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pegminer.console.input.UsageException;

/** What the checks have found so far. */
final class Findings {
  final List<Finding> all = new ArrayList<>();

  /** A check, which may be kept from running. */
  interface Check {
    void run() throws IOException;
  }

  void ok(String check, String detail) {
    all.add(Finding.ok(check, detail));
  }

  void warn(String check, String detail, String cure) {
    add(false, check, detail, cure);
  }

  void fail(String check, String detail, String cure) {
    add(true, check, detail, cure);
  }

  /** A failure if it keeps {@code mine} from starting, and otherwise a warning. */
  void add(boolean fails, String check, String detail, String cure) {
    all.add(
        new Finding(
            check, fails ? Finding.Status.FAIL : Finding.Status.WARN, detail, Optional.of(cure)));
  }

  void run(String name, Check check) {
    try {
      check.run();
    } catch (UsageException e) {
      for (String problem : e.problems()) {
        // A refusal reads "the problem; the cure".
        String[] parts = problem.split("; ", 2);
        fail(name, parts[0], parts.length > 1 ? parts[1] : "correct that setting");
      }
    } catch (IOException e) {
      fail(
          name,
          String.valueOf(e.getMessage()),
          "see that the node is running and the data folder can be read, and try again");
    }
  }
}
