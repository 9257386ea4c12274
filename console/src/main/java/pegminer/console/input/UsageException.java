package pegminer.console.input;

import java.util.List;

/** Wrong flags, settings or files. Each problem is one sentence that names it and the cure. */
public final class UsageException extends RuntimeException {
  private final List<String> problems;

  public UsageException(String problem) {
    this(List.of(problem));
  }

  public UsageException(List<String> problems) {
    super(String.join("\n", problems), null, false, false);
    this.problems = List.copyOf(problems);
  }

  public List<String> problems() {
    return problems;
  }
}
