package pegminer.ledger.rules;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.fat2.Ticker;

/** The ledger as it stood at the end of the block before. */
public interface LedgerView {
  long balance(FactoidAddress address, Ticker ticker) throws IOException;

  /** Largest first; among equals, the address that appeared first. None holds 0. */
  List<Holding> largestHolders(Ticker ticker, int count) throws IOException;

  /** Tokens of which there is none may be left out. */
  Map<Ticker, BigInteger> supply() throws IOException;

  /** The lesser of each balance now and at the last snapshot, where that is above 0. */
  List<Holding> heldSinceSnapshot() throws IOException;

  Optional<Posting> posting(Hash hash) throws IOException;

  /** The pending batches in that block and later ones, in the chain's order. */
  List<Posting> pendingFrom(int height) throws IOException;
}
