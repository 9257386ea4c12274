package pegminer.app.process;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One part of a long-running command. The {@link Runner} takes all of a command's services through
 * each step, in their order, before the next step. So a service may use what those before it have
 * prepared.
 */
public interface Service {
  /** Takes locks, files and ports. It is quick, so that no refusal comes after a table build. */
  default void claim() throws IOException {}

  /** May take minutes. It spends nothing, since a signal still ends the process at once. */
  default void prepare() throws IOException, InterruptedException {}

  default void describe(Summary summary) {}

  /** Starts its {@link Threads}. */
  default void start() {}

  /** Called in the reverse order, while the threads still run. */
  default void stop() throws IOException {}

  /** What {@link #prepare} waits for, to follow those words. */
  default String awaits() {
    return "the table";
  }

  default Stream<Problem> problems() {
    return Stream.empty();
  }

  /** What it is doing now, for the status line. */
  default Optional<String> progress() {
    return Optional.empty();
  }

  /** What has come of its work so far. */
  default Optional<String> results() {
    return Optional.empty();
  }
}
