package pegminer.extras.fat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One part of a long answer.
 *
 * @param number from 1
 * @param descending newest first; fatd 1.1.4 ignores it where it lists all of a token's pieces
 */
public record Page(int number, int size, boolean descending) {
  /** Asks for one page. */
  @FunctionalInterface
  public interface Source<T> {
    List<T> get(Page page) throws IOException;
  }

  public Page {
    if (number < 1 || size < 1) {
      throw new IllegalArgumentException("a page's number and size start at 1");
    }
  }

  /** Up to {@code most} items, from this page on. */
  public <T> List<T> collect(int most, Source<T> source) throws IOException {
    return collect(most, source, _ -> true);
  }

  /** The same, of the items that are wanted. */
  public <T> List<T> collect(int most, Source<T> source, Predicate<T> wanted) throws IOException {
    List<T> items = new ArrayList<>();
    for (int next = number; items.size() < most; next++) {
      List<T> more = source.get(new Page(next, size, descending));
      more.stream().filter(wanted).limit(most - items.size()).forEach(items::add);
      if (more.size() < size) {
        break;
      }
    }
    return items;
  }
}
