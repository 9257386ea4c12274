package pegminer.extras.fat;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;

/**
 * Which of a token's transfers to list. fatd 1.1.4 answers any filter by address or piece with an
 * internal error.
 *
 * @param addresses those that involve any of these; empty for all
 * @param piece those that move this piece of a FAT-1 token
 * @param startingAt this transfer and those after it
 */
public record TransferFilter(
    List<FactoidAddress> addresses,
    Side side,
    Optional<BigInteger> piece,
    Optional<Hash> startingAt) {
  public static final TransferFilter ALL =
      new TransferFilter(List.of(), Side.EITHER, Optional.empty(), Optional.empty());

  /** Where in a transfer the addresses must be. */
  public enum Side {
    EITHER,
    FROM,
    TO
  }

  public TransferFilter {
    addresses = List.copyOf(addresses);
  }
}
