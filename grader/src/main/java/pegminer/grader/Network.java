package pegminer.grader;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

/** A PegNet: the name in its chains, and the heights from which each version applies. */
public final class Network {
  private static final Map<Integer, OprVersion> NEWEST_THROUGHOUT = Map.of(0, OprVersion.V5);
  private static final String RECORDS = "OraclePriceRecords";
  private static final String TRANSACTIONS = "Transactions";
  private static final String STAKING = "StakingPriceRecords";

  public static final Network MAINNET =
      new Network(
          "MainNet",
          Map.of(
              206_422, OprVersion.V1,
              210_330, OprVersion.V2,
              222_270, OprVersion.V3,
              231_620, OprVersion.V4,
              258_796, OprVersion.V5));

  public static final Network TESTNET = new Network("TestNet-pM7", NEWEST_THROUGHOUT);

  private final String name;
  private final NavigableMap<Integer, OprVersion> activations;

  private Network(String name, Map<Integer, OprVersion> activations) {
    this.name = name;
    this.activations = new TreeMap<>(activations);
  }

  /** The same chains with the newest rules from height 0, as private networks often run. */
  public Network withAllActivated() {
    return new Network(name, NEWEST_THROUGHOUT);
  }

  /** {@code MainNet} or {@code TestNet-pM7}. */
  public String name() {
    return name;
  }

  /** The first height that is graded. */
  public int firstHeight() {
    return activations.firstKey();
  }

  /** The first height that is graded by this version or a newer one. */
  public int firstHeightOf(OprVersion version) {
    return activations.entrySet().stream()
        .filter(activation -> activation.getValue().compareTo(version) >= 0)
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /** Empty below {@link #firstHeight}. */
  public Optional<OprVersion> versionAt(int height) {
    return Optional.ofNullable(activations.floorEntry(height)).map(Map.Entry::getValue);
  }

  /** The chain that price records go to. */
  public Hash recordChain() {
    return firstEntry("PegNet", name, RECORDS).chainId();
  }

  /** The chain that transfers and conversions go to. */
  public Hash transactionChain() {
    return firstEntry("PegNet", name, TRANSACTIONS).chainId();
  }

  /** The chain that stakers' records go to. */
  public Hash stakingChain() {
    return firstEntry("PegNet", name, STAKING).chainId();
  }

  /** The first entries of all the network's chains. */
  public List<Entry> firstEntries() {
    return Stream.concat(
            Stream.of(firstEntry("PegNet", name)),
            Stream.of(RECORDS, TRANSACTIONS, "Miners", STAKING)
                .map(tag -> firstEntry("PegNet", name, tag)))
        .toList();
  }

  private static Entry firstEntry(String... chainName) {
    return Entry.first(Stream.of(chainName).map(ByteString::encodeUtf8).toList(), ByteString.EMPTY);
  }
}
