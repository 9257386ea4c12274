package pegminer.lxrhash;

/** Told how a table's build is going, on the thread that asked for the table. */
@FunctionalInterface
public interface BuildProgress {
  BuildProgress SILENT = (_, _) -> {};

  /** Called several times a second; the last call has {@code done == total}. */
  void advanced(long done, long total);

  /** Called once, before waiting for another process that is building the same table. */
  default void waitingForAnotherBuilder() {}
}
