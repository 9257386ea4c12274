package pegminer.app.doctor;

import java.util.Locale;
import java.util.Optional;

/** What one of the doctor's checks found. Whatever is not fine has a cure. */
public record Finding(String check, Status status, String detail, Optional<String> cure) {
  public enum Status {
    OK,
    WARN,
    FAIL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  static Finding ok(String check, String detail) {
    return new Finding(check, Status.OK, detail, Optional.empty());
  }

  static Finding warn(String check, String detail, String cure) {
    return new Finding(check, Status.WARN, detail, Optional.of(cure));
  }
}
