package pegminer.text;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Numbers as people read them. The same in every locale, so that logs can be compared. */
public final class Figures {
  private Figures() {}

  /** "1 record", "1,200 records". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  public static String hashrate(double perSecond) {
    if (perSecond < 1e3) {
      return String.format(Locale.ROOT, "%.0f H/s", perSecond);
    }
    return perSecond < 1e6
        ? String.format(Locale.ROOT, "%.1f kH/s", perSecond / 1e3)
        : String.format(Locale.ROOT, "%.2f MH/s", perSecond / 1e6);
  }

  /** "1-3, 7", from ascending numbers. */
  public static String ranges(List<Integer> numbers) {
    List<String> ranges = new ArrayList<>();
    for (int first = 0, last; first < numbers.size(); first = last + 1) {
      last = first;
      while (last + 1 < numbers.size() && numbers.get(last + 1) == numbers.get(last) + 1) {
        last++;
      }
      ranges.add(numbers.get(first) + (last > first ? "-" + numbers.get(last) : ""));
    }
    return String.join(", ", ranges);
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", share * 100);
  }

  /** In the largest unit that it fills twice. */
  public static String age(Duration age) {
    if (age.toMinutes() < 2) {
      return Math.max(0, age.toSeconds()) + " s";
    }
    return age.toHours() < 2
        ? age.toMinutes() + " min"
        : age.toDays() < 2 ? age.toHours() + " h" : age.toDays() + " d";
  }

  /** To the nearest MiB, or tenth of a GiB. */
  public static String memory(long size) {
    return size < 1000 << 20
        ? Math.max(1, Math.round((double) size / (1 << 20))) + " MiB"
        : String.format(Locale.ROOT, "%.1f GiB", (double) size / (1 << 30));
  }

  /** Rounded down to the largest binary unit that it fills. */
  public static String bytes(long size) {
    String[] units = {"bytes", "KiB", "MiB", "GiB"};
    int unit = Math.clamp((63 - Long.numberOfLeadingZeros(size)) / 10, 0, units.length - 1);
    return (size >> (10 * unit)) + " " + units[unit];
  }
}
