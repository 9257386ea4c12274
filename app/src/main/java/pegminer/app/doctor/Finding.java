package pegminer.app.doctor;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import pegminer.console.input.UsageException;

/** What one of the doctor's checks found. Whatever is not fine has a cure. */
public record Finding(String check, Status status, String detail, Optional<String> cure) {
  public enum Status {
    OK,
    WARN,
    FAIL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Finding ok(String check, String detail) {
    return new Finding(check, Status.OK, detail, Optional.empty());
  }

  public static Finding warn(String check, String detail, String cure) {
    return new Finding(check, Status.WARN, detail, Optional.of(cure));
  }

  static Finding fail(String check, String detail, String cure) {
    return new Finding(check, Status.FAIL, detail, Optional.of(cure));
  }

  /** From a message in the form "the problem; the cure". */
  static Finding fail(String check, String message) {
    String[] parts = message.split("; ", 2);
    return fail(check, parts[0], parts.length > 1 ? parts[1] : "correct that setting");
  }

  /** The check's findings, or the problems that kept it from running. */
  static List<Finding> guarded(String check, Supplier<List<Finding>> findings) {
    try {
      return findings.get();
    } catch (UsageException e) {
      return e.problems().stream().map(problem -> fail(check, problem)).toList();
    }
  }
}
