package pegminer.grader.staking;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.grader.InvalidRecordException;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.Prices;
import pegminer.grader.RawRecord;
import pegminer.grader.schedule.Activation;

/** What a staking record must agree with to be valid in one block. */
public record StakingRules(int height, int version) {
  /** A staking record's content is that of this version of the miners' record. */
  public static final OprVersion CONTENT = OprVersion.V5;

  private static final int UNSIGNED_VERSION = 5;
  private static final int KEY_BYTES = 32;
  private static final int KEY_AND_SIGNATURE_BYTES = 96;

  /** Empty at a height where staking has not begun. */
  public static Optional<StakingRules> at(Network network, int height) {
    int version =
        Activation.WIDE_BAND.holds(network, height)
            ? 7
            : Activation.SIGNED_STAKING.holds(network, height) ? 6 : UNSIGNED_VERSION;
    return Optional.of(new StakingRules(height, version))
        .filter(_ -> Activation.STAKING.holds(network, height));
  }

  /** The entry by which the key's address stakes, and is paid. */
  public Entry sign(Hash chain, FactoidKey key, Prices prices) {
    return sign(chain, key.address(), key, prices);
  }

  /** The same for an address that need not be the key's, which the network allows. */
  public Entry sign(Hash chain, FactoidAddress staker, FactoidKey key, Prices prices) {
    ByteString content = new Opr(staker.toString(), "", height, List.of(), prices).encode(CONTENT);
    FactoidTransaction.Signature signature = key.sign(content);
    return new Entry(
        chain,
        List.of(
            ByteString.of((byte) version),
            staker.rcdHash().bytes(),
            new Buffer().write(signature.publicKey()).write(signature.bytes()).readByteString()),
        content);
  }

  /** Checks all but that the staker is among the largest holders, which only a ledger knows. */
  public StakingRecord validate(RawRecord entry) throws InvalidStakeException {
    List<ByteString> extIds = entry.extIds();
    require(extIds.size() == 3, "the ExtIDs are not a version, a staker and a signature");
    require(
        extIds.getFirst().equals(ByteString.of((byte) version)),
        "the version is not " + version + ", that of the height");
    Opr content = decode(entry.content());
    require(
        version == UNSIGNED_VERSION || signs(extIds.getLast(), entry.content()),
        "the signature is wrong");
    require(
        content.height() == height,
        "the height is " + content.height() + ", not the block's " + height);
    Prices prices = content.prices();
    require(
        prices.size() == CONTENT.assets().size(),
        "it has " + prices.size() + " prices, not " + CONTENT.assets().size());
    require(
        IntStream.range(0, prices.size()).allMatch(asset -> prices.units(asset) != 0),
        "a price is zero");
    try {
      return new StakingRecord(entry.entryHash(), FactoidAddress.parse(content.address()), prices);
    } catch (IllegalArgumentException _) {
      throw new InvalidStakeException("the payout address is malformed");
    }
  }

  private static Opr decode(ByteString content) throws InvalidStakeException {
    try {
      return Opr.decode(CONTENT, content);
    } catch (InvalidRecordException e) {
      throw new InvalidStakeException(String.valueOf(e.getMessage()));
    }
  }

  private static boolean signs(ByteString keyAndSignature, ByteString content) {
    return keyAndSignature.size() == KEY_AND_SIGNATURE_BYTES
        && new FactoidTransaction.Signature(
                keyAndSignature.substring(0, KEY_BYTES), keyAndSignature.substring(KEY_BYTES))
            .signs(content);
  }

  private static void require(boolean condition, String fault) throws InvalidStakeException {
    if (!condition) {
      throw new InvalidStakeException(fault);
    }
  }
}
