package pegminer.lxrhash;

/** What a {@link Row} reads: four runs of lanes, each with where it starts and its shift. */
final class Operands {
  static final int COUNT = 4;

  final long[][] arrays = new long[COUNT][];
  final int[] starts = new int[COUNT];
  final int[] distances = new int[COUNT];
}
