package pegminer.lxrhash;

/**
 * Everything that decides a table's content.
 *
 * @param seed any 64 bits
 * @param bits the table holds 2<sup>bits</sup> bytes
 * @param passes how many times the table is shuffled
 */
public record TableSpec(long seed, int bits, int passes) {
  public static final int MIN_BITS = 8;
  public static final int MAX_BITS = 34;

  /** The 1 GiB table that PegNet mines on. */
  public static final TableSpec PEGNET = new TableSpec(0xFAFAECECFAFAECECL, 30, 5);

  public TableSpec {
    if (bits < MIN_BITS || bits > MAX_BITS) {
      throw new IllegalArgumentException(
          "a table has " + MIN_BITS + " to " + MAX_BITS + " bits, not " + bits);
    }
    if (passes < 0) {
      throw new IllegalArgumentException("a table cannot have " + passes + " passes");
    }
  }

  /** The same seed and passes at another size. */
  public TableSpec withBits(int newBits) {
    return new TableSpec(seed, newBits, passes);
  }

  public long sizeInBytes() {
    return 1L << bits;
  }

  /** The name that every LXRHash program gives this table's file. */
  public String fileName() {
    return "lxrhash-seed-"
        + Long.toHexString(seed)
        + "-passes-"
        + passes
        + "-size-"
        + bits
        + ".dat";
  }
}
