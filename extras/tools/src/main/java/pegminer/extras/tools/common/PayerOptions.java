package pegminer.extras.tools.common;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.Invocation;
import pegminer.console.input.PublicKeys;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.Consent;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.SpendingChecks;
import pegminer.factom.CreditKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that spend entry credits. */
public final class PayerOptions {
  private static final String FLAG = "--credits-key";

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
    PublicKeys.warning(FLAG, payer.address()).ifPresent(host::warn);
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
}
