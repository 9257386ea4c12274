package pegminer.app.settings;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import pegminer.console.input.UsageException;

/** Gathers what is wrong, so that the user hears of it all at once. */
public final class Mistakes {
  private final Set<String> found = new LinkedHashSet<>();

  public void add(String problem) {
    found.add(problem);
  }

  /** Empty if {@code step} is refused, which is noted. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (UsageException e) {
      found.addAll(e.problems());
      return Optional.empty();
    }
  }

  public void throwIfAny() {
    if (!found.isEmpty()) {
      throw new UsageException(List.copyOf(found));
    }
  }
}
