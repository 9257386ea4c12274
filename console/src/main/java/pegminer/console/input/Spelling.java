package pegminer.console.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Guesses which key or command was meant. */
public final class Spelling {

  private static final int MOST_EDITS = 3;
  private static final int LONGEST_KEY = 100;

  private Spelling() {}

  /** Empty if none is near. */
  public static Optional<String> nearest(String written, Collection<String> known) {
    String word = written.substring(0, Math.min(written.length(), LONGEST_KEY));
    return known.stream()
        .sorted()
        .min(Comparator.comparingInt(key -> edits(word, key)))
        .filter(key -> edits(word, key) <= Math.min(MOST_EDITS, key.length() / 2));
  }

  /** Levenshtein's distance. */
  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[to.length()];
  }
}
