package pegminer.extras.fat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One part of a long answer.
 *
 * @param number from 1
 * @param descending newest, or highest id, first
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
    List<T> items = new ArrayList<>();
    for (int next = number; items.size() < most; next++) {
      List<T> more = source.get(new Page(next, size, descending));
      items.addAll(more.subList(0, Math.min(more.size(), most - items.size())));
      if (more.size() < size) {
        break;
      }
    }
    return items;
  }
}
