package pegminer.extras.tools.identities;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.extras.identity.AnchorKey;
import pegminer.extras.identity.IdentitySigner;
import pegminer.extras.identity.ServerSettings;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import picocli.CommandLine.Option;

/** The flags for those of a server's settings that only its operator can choose. */
final class ServerOptions {
  @Option(
      names = "--anchor-key",
      paramLabel = "HEX",
      description = "The 20-byte hash of a Bitcoin public key. A server needs one.")
  @Nullable String anchorKey;

  @Option(
      names = "--efficiency",
      paramLabel = "PERCENT",
      description = "The share of a server's reward that it gives up. It starts at 100.")
  @Nullable String efficiency;

  @Option(
      names = "--coinbase",
      paramLabel = "ADDRESS",
      description = "The FA address at which the rest is paid.")
  @Nullable String coinbase;

  boolean isEmpty() {
    return anchorKey == null && efficiency == null && coinbase == null;
  }

  /** An entry for each flag that differs from what the identity has {@code now}. */
  List<Entry> changes(Optional<ServerSettings> now, IdentitySigner signer) {
    return Stream.of(
            Optional.ofNullable(anchorKey)
                .map(ServerOptions::anchorKey)
                .filter(key -> now.stream().noneMatch(server -> server.anchorKeys().contains(key)))
                .map(signer::anchorKey),
            Optional.ofNullable(efficiency)
                .map(ServerOptions::hundredths)
                .filter(share -> !now.map(ServerSettings::efficiency).equals(Optional.of(share)))
                .map(signer::efficiency),
            Optional.ofNullable(coinbase)
                .map(text -> Flags.parsed("--coinbase is", text, FactoidAddress::parse))
                .filter(
                    address ->
                        !now.flatMap(ServerSettings::coinbaseAddress).equals(Optional.of(address)))
                .map(signer::coinbaseAddress))
        .flatMap(Optional::stream)
        .toList();
  }

  private static AnchorKey anchorKey(String text) {
    if (!text.matches("\\p{XDigit}{40}")) {
      throw new UsageException("--anchor-key must be 40 hex digits");
    }
    return new AnchorKey(0, 0, ByteString.decodeHex(text));
  }

  private static int hundredths(String text) {
    if (!text.matches("100(\\.00?)?|\\d{1,2}(\\.\\d{1,2})?")) {
      throw new UsageException(
          "--efficiency must be from 0 to 100, with at most two decimal places");
    }
    return new BigDecimal(text).movePointRight(2).intValueExact();
  }
}
