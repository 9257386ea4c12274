package pegminer.extras.tools.common;

import picocli.CommandLine.Option;

/** The flag of the commands that read a chain. */
public final class PendingOption {
  @Option(
      names = "--pending",
      description = "Count the entries of the block being built, whose order may change.")
  boolean counted;

  /** For a command that is about to add to that block. */
  public static PendingOption always() {
    PendingOption option = new PendingOption();
    option.counted = true;
    return option;
  }

  public boolean isCounted() {
    return counted;
  }

  /** Ends a sentence which says that something is not there. */
  public String hint() {
    return counted ? "" : " in a saved block; --pending looks in the block being built too";
  }
}
