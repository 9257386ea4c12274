package pegminer.devnet;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import okio.Buffer;
import okio.ByteString;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.Merkle;
import pegminer.factom.rpc.BlockClock;

/** The transactions at one height, in factomd's binary form. The first is the coinbase. */
record FactoidBlockLayout(
    Hash previousKeyMr, Hash previousLedgerKeyMr, int height, List<TimedTransaction> items) {
  static final Hash CHAIN = Hash.parse("0".repeat(63) + "f");

  private static final ByteString END_OF_MINUTE = ByteString.of((byte) 0);

  record TimedTransaction(FactoidTransaction transaction, int minute) {}

  /** The transaction that opens every block; on a LOCAL network it pays nobody. */
  static TimedTransaction coinbase(Instant time) {
    return new TimedTransaction(
        new FactoidTransaction(time, List.of(), List.of(), List.of(), List.of()), 0);
  }

  ByteString encode() {
    return new Buffer().write(header()).write(body()).readByteString();
  }

  Hash bodyRoot() {
    return root(transaction -> Hash.sha256(transaction.encode()));
  }

  Hash keyMr() {
    return Merkle.keyMr(header(), bodyRoot());
  }

  /** Like the KeyMR, but blind to signatures. */
  Hash ledgerKeyMr() {
    return Merkle.root(List.of(root(FactoidTransaction::txid), Hash.sha256(header())));
  }

  private ByteString header() {
    return new Buffer()
        .write(CHAIN.bytes())
        .write(bodyRoot().bytes())
        .write(previousKeyMr.bytes())
        .write(previousLedgerKeyMr.bytes())
        .writeLong(Balances.RATE)
        .writeInt(height)
        .writeByte(0) // No header expansion.
        .writeInt(items.size())
        .writeInt(body().size())
        .readByteString();
  }

  private ByteString body() {
    Buffer body = new Buffer();
    byMinute(FactoidTransaction::encode, END_OF_MINUTE).forEach(body::write);
    return body.readByteString();
  }

  private Hash root(Function<FactoidTransaction, Hash> leaf) {
    return Merkle.root(byMinute(leaf, Hash.sha256(END_OF_MINUTE)));
  }

  private <T> List<T> byMinute(Function<FactoidTransaction, T> form, T marker) {
    List<T> sequence = new ArrayList<>();
    // factomd writes no marker after minute 0, and two after minute 9.
    for (int minute = 1; minute <= BlockClock.MINUTES; minute++) {
      for (TimedTransaction item : items) {
        if (Math.max(1, item.minute()) == minute) {
          sequence.add(form.apply(item.transaction()));
        }
      }
      sequence.add(marker);
    }
    return sequence;
  }
}
