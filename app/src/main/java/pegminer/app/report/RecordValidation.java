package pegminer.app.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.grader.BlockRules;
import pegminer.grader.InvalidRecordException;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;

/**
 * Why an entry is a valid record or not, as far as what is at hand can tell.
 *
 * @param unchecked the rules that could not be applied
 */
public record RecordValidation(
    OprVersion version, Optional<Opr> opr, Optional<String> refusal, List<String> unchecked) {
  /** The previous winners at a height, where they are known. */
  @FunctionalInterface
  public interface WinnerLookup {
    Optional<List<String>> previousWinnersAt(int height) throws IOException;
  }

  /** Where the block that it is in is not known, the entry's own word on that is taken. */
  public static RecordValidation of(
      Entry entry, Optional<Integer> height, Network network, WinnerLookup history)
      throws IOException {
    List<String> unchecked = new ArrayList<>();
    Optional<Integer> at = height.or(() -> content(entry, claimedVersion(entry)).map(Opr::height));
    if (height.isEmpty()) {
      unchecked.add("that it is in the block that it names");
    }
    OprVersion version = at.flatMap(network::versionAt).orElse(claimedVersion(entry));
    Optional<Opr> opr = content(entry, version);
    Optional<List<String>> winners =
        at.isPresent() ? history.previousWinnersAt(at.get()) : Optional.empty();
    if (winners.isEmpty()) {
      unchecked.add("the previous winners, since the store lacks the block before");
    }
    BlockRules rules =
        new BlockRules(
            at.orElse(0),
            version,
            winners.or(() -> opr.map(Opr::previousWinners)).orElse(List.of()));
    try {
      rules.validate(RawRecord.of(entry));
    } catch (InvalidRecordException e) {
      return new RecordValidation(version, opr, Optional.ofNullable(e.getMessage()), List.of());
    }
    Optional<String> refusal =
        !entry.chainId().equals(network.recordChain())
            ? Optional.of("it is not on " + network.name() + "'s record chain")
            : network.versionAt(rules.height()).isEmpty()
                ? Optional.of(network.name() + " is graded from block " + network.firstHeight())
                : Optional.empty();
    return new RecordValidation(version, opr, refusal, unchecked);
  }

  /** Whether its nonce gives the difficulty that it claims. Empty if it makes no such claim. */
  public static Optional<Boolean> claimHolds(Entry entry, ProofOfWork work) {
    List<ByteString> extIds = entry.extIds();
    if (extIds.size() != 3 || extIds.get(1).size() != Long.BYTES) {
      return Optional.empty();
    }
    long actual = work.difficulty(Hash.sha256(entry.content()), extIds.getFirst()).bits();
    return Optional.of(actual == extIds.get(1).asByteBuffer().getLong());
  }

  private static OprVersion claimedVersion(Entry entry) {
    return Stream.of(OprVersion.values())
        .filter(
            version ->
                entry.extIds().size() == 3
                    && entry.extIds().getLast().equals(ByteString.of((byte) version.number())))
        .findFirst()
        .orElse(OprVersion.V5);
  }

  private static Optional<Opr> content(Entry entry, OprVersion version) {
    try {
      return Optional.of(Opr.decode(version, entry.content()));
    } catch (InvalidRecordException _) {
      return Optional.empty();
    }
  }
}
