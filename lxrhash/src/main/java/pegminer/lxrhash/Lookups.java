package pegminer.lxrhash;

/** How a {@link Strip}'s table reads are made, which is the only thing in which kernels differ. */
interface Lookups {
  /** Takes the indexes of the {@code count} lanes from {@code firstLane}. It may change them. */
  void ask(int firstLane, long[] indexes, int count);

  /** Gives the bytes that those lanes last asked for. */
  void answer(int firstLane, long[] bytes, int count);

  /** Reads at once and in place, which suits a strip of one slice: the bytes stay in register T. */
  record Immediate(Table table) implements Lookups {
    @Override
    public void ask(int firstLane, long[] indexes, int count) {
      table.lookUp(indexes, count);
    }

    @Override
    public void answer(int firstLane, long[] bytes, int count) {}
  }
}
