package pegminer.ledger.rules;

import java.util.List;
import java.util.stream.Stream;
import pegminer.factom.FactoidAddress;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;

/**
 * One line of history, with pegnetd's fields. An asset that does not apply is "".
 *
 * @param index its place in its batch
 * @param address who pays, or who receives a reward
 * @param outputs a transfer's recipients, or the refund of a conversion into PEG
 */
public record Action(
    int index,
    Kind kind,
    FactoidAddress address,
    String fromAsset,
    long fromAmount,
    String toAsset,
    long toAmount,
    List<Transaction.Output> outputs) {

  /** The names are stored. */
  public enum Kind {
    TRANSFER,
    CONVERSION,
    MINING_REWARD,
    STAKING_REWARD,
    SNAPSHOT_REWARD,
    DEVELOPER_REWARD,
    BURN;

    /** pegnetd's {@code txaction}, which does not tell the rewards apart. */
    public int code() {
      return switch (this) {
        case TRANSFER -> 1;
        case CONVERSION -> 2;
        case MINING_REWARD, STAKING_REWARD, SNAPSHOT_REWARD, DEVELOPER_REWARD -> 3;
        case BURN -> 4;
      };
    }
  }

  public Action {
    outputs = List.copyOf(outputs);
  }

  /** Whose history it is in. */
  public List<FactoidAddress> parties() {
    return Stream.concat(Stream.of(address), outputs.stream().map(Transaction.Output::address))
        .distinct()
        .toList();
  }

  static Action of(int index, Transaction transaction) {
    String asset = transaction.ticker().name();
    return switch (transaction) {
      case Transaction.Transfer transfer ->
          new Action(
              index,
              Kind.TRANSFER,
              transfer.from(),
              asset,
              transfer.amount(),
              "",
              0,
              transfer.outputs());
      case Transaction.Conversion conversion ->
          new Action(
              index,
              Kind.CONVERSION,
              conversion.from(),
              asset,
              conversion.amount(),
              conversion.into().name(),
              0,
              List.of());
    };
  }

  static Action reward(int index, Kind kind, FactoidAddress address, long units) {
    return new Action(index, kind, address, "", 0, Tokens.PEG.name(), units, List.of());
  }

  /** Of a transfer or a conversion. */
  Transaction transaction() {
    return kind == Kind.TRANSFER
        ? new Transaction.Transfer(address, fromAmount, new Ticker(fromAsset), outputs)
        : new Transaction.Conversion(
            address, fromAmount, new Ticker(fromAsset), new Ticker(toAsset));
  }

  Action yielding(long units, List<Transaction.Output> refund) {
    return new Action(index, kind, address, fromAsset, fromAmount, toAsset, units, refund);
  }
}
