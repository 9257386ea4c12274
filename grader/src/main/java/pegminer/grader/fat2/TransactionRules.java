package pegminer.grader.fat2;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pegminer.grader.Network;
import pegminer.grader.OprVersion;
import pegminer.grader.schedule.Activation;

/**
 * What pegnetd allows at one height. Off the main network's schedule, every rule applies from 0.
 */
public record TransactionRules(Network network, int height) {
  /** Why it would not apply at this height, whatever the balances and rates. */
  public Optional<String> refusal(Transaction transaction) {
    if (!Activation.TRANSACTIONS.holds(network, height)) {
      return Optional.of(
          "transactions start at height " + Activation.TRANSACTIONS.heightOn(network));
    }
    if (!(transaction instanceof Transaction.Conversion conversion)) {
      return Optional.empty();
    }
    String into = conversion.into().name();
    int closed =
        Activation.closing(into).map(rule -> rule.heightOn(network)).orElse(Integer.MAX_VALUE);
    if (height >= closed) {
      return Optional.of("nothing converts into " + into + " from height " + closed + " on");
    }
    List<String> priced = network.versionAt(height).map(OprVersion::assets).orElse(List.of());
    return Stream.of(conversion.ticker().name(), into)
        .filter(name -> name.startsWith("p") && !priced.contains(name.substring(1)))
        .findFirst()
        .map(name -> name + " has no rate at height " + height);
  }

  boolean takesEcdsa() {
    return Activation.ECDSA.holds(network, height);
  }
}
