package pegminer.miner.cli;

import pegminer.miner.settings.UsageException;

/** Checks on flags that stand for no setting. */
final class Flags {
  private Flags() {}

  static void requireRange(String flag, long value, long least, long most) {
    if (value < least || value > most) {
      throw new UsageException(flag + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
