package pegminer.miner.tuning;

/** Whether the miner hashes on its own copy of the table, or on the file's shared pages. */
public enum TableMemory {
  AUTO,
  PRIVATE,
  SHARED
}
