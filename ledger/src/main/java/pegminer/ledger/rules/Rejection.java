package pegminer.ledger.rules;

import java.util.Optional;
import java.util.stream.Stream;

/** Why a valid batch did not apply, with pegnetd's code for it. */
public enum Rejection {
  LOW_BALANCE(-1, "the balance was too low"),
  INTO_PEG(-2, "nothing converts into PEG"),
  INTO_FCT(-3, "nothing converts into pFCT"),
  ZERO_RATE(-4, "a rate was zero"),
  INTO_SMALL(-5, "nothing converts into that token");

  private final int code;
  private final String description;

  Rejection(int code, String description) {
    this.code = code;
    this.description = description;
  }

  public static Optional<Rejection> withCode(int code) {
    return Stream.of(values()).filter(rejection -> rejection.code == code).findFirst();
  }

  public int code() {
    return code;
  }

  public String description() {
    return description;
  }
}
