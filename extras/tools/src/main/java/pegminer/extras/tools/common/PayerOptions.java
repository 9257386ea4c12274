package pegminer.extras.tools.common;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.Invocation;
import pegminer.console.input.PublicKeys;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.Consent;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.SpendingChecks;
import pegminer.extras.identity.IdentityKey;
import pegminer.factom.CreditKey;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.SafeText;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that spend entry credits. */
public final class PayerOptions {
  private static final String FLAG = "--credits-key";
  private static final Pattern KEY_AHEAD =
      Pattern.compile("(?=([EF]s[1-4]\\w{49}|sk[1-4]\\w{50}))");

  @Mixin Consent consent = new Consent();

  @Option(
      names = FLAG,
      paramLabel = "FILE",
      description =
          "The Es key that pays, as its file or env:NAME. Default: FACTOM_TOOLS_CREDITS_KEY.")
  @Nullable String key;

  /** It throws unless there is a key, and the node is fit to be paid through. */
  public PaidWriter writer(FactomdClient node, Invocation host) throws IOException {
    CreditKey payer = key(host);
    SpendingChecks.requireInStep(node);
    return new PaidWriter(node, payer, consent, host);
  }

  public CreditKey key(Invocation host) {
    Setting setting = new Setting(FLAG, key);
    String written =
        setting
            .in(host)
            .orElseThrow(
                () ->
                    new UsageException(
                        "this spends entry credits, and needs %s or %s; `pegminer address new ec FILE` makes a key"
                            .formatted(FLAG, setting.variable())));
    CreditKey payer =
        Flags.parsed(FLAG + " is", host.secret(FLAG, written).reveal(), CreditKey::parse);
    PublicKeys.warning(FLAG, payer.address())
        .ifPresent(warning -> host.err().println("warning: " + warning));
    return payer;
  }

  public Consent consent() {
    return consent;
  }

  /** For the hash of a salted entry, which will be another one when it is paid for. */
  public Optional<Hash> unlessDryRun(Hash hash) {
    return Optional.of(hash).filter(_ -> !consent.isDryRun());
  }

  /** Ends a result with what was paid, or would have been. */
  public Fields withCost(Fields fields, int credits) {
    return fields.put("credits", credits).put("dry_run", consent.isDryRun());
  }

  /** For whatever a user gives to be published. */
  public static void refuseSecrets(String text) {
    if (SafeText.holdsSecretKey(text) || hidesSecretKey(text)) {
      throw new UsageException(
          "it seems to hold a secret key, which anyone could then read; nothing was spent");
    }
  }

  /**
   * A whole key that follows a letter or a digit, as after a JSON escape or in a binary, or that is
   * in UTF-16.
   */
  private static boolean hidesSecretKey(String text) {
    return KEY_AHEAD
        .matcher(text.replace("\0", ""))
        .results()
        .anyMatch(found -> isSecretKey(found.group(1)));
  }

  private static boolean isSecretKey(String text) {
    Consumer<String> parser =
        text.startsWith("E")
            ? CreditKey::parse
            : text.startsWith("F") ? FactoidKey::parse : IdentityKey::parse;
    try {
      parser.accept(text);
      return true;
    } catch (IllegalArgumentException _) {
      return false;
    }
  }
}
