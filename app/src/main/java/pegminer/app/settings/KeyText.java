package pegminer.app.settings;

import java.util.function.Function;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;

/**
 * Reads a key as a user gives it: the secret, or an address whose secret walletd holds. A refusal
 * is an {@link IllegalArgumentException} whose message follows the setting's name.
 */
public final class KeyText {
  private KeyText() {}

  public static <T> T credit(
      String text, Function<CreditKey, T> ifSecret, Function<CreditAddress, T> ifAddress) {
    try {
      return text.startsWith("EC")
          ? ifAddress.apply(CreditAddress.parse(text))
          : ifSecret.apply(CreditKey.parse(text));
    } catch (IllegalArgumentException e) {
      throw refusal(e, "an Es key, env:NAME, file:PATH, or an EC address");
    }
  }

  public static <T> T factoid(
      String text, Function<FactoidKey, T> ifSecret, Function<FactoidAddress, T> ifAddress) {
    try {
      return text.startsWith("FA")
          ? ifAddress.apply(FactoidAddress.parse(text))
          : ifSecret.apply(FactoidKey.parse(text));
    } catch (IllegalArgumentException e) {
      throw refusal(e, "file:PATH or env:NAME for an Fs key, or an FA address");
    }
  }

  private static IllegalArgumentException refusal(IllegalArgumentException cause, String forms) {
    return new IllegalArgumentException(
        "is " + cause.getMessage() + "; give " + forms + " that walletd holds", cause);
  }
}
