package pegminer.ledger.rules;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.schedule.Activation;

/** Applies batches, each wholly or not at all. */
final class Settlement {
  private final BlockChanges changes;
  private final Quotation quotation;

  Settlement(BlockChanges changes, Quotation quotation) {
    this.changes = changes;
    this.quotation = quotation;
  }

  /** Posts the batch with its status, and returns whether the bank is to pay it. */
  boolean settle(Posting batch) throws IOException {
    List<Transaction> transactions = batch.transactions();
    boolean intoPeg = transactions.stream().anyMatch(Bank::isIntoPeg);
    if (intoPeg && changes.holds(Activation.STAKING)) {
      return reject(batch, Rejection.INTO_PEG);
    }
    boolean workable = true;
    for (int i = 0; workable && i < transactions.size(); i++) {
      Optional<Rejection> rejection = rejection(transactions.get(i));
      if (rejection.isPresent()) {
        return reject(batch, rejection.get());
      }
      workable =
          !(transactions.get(i) instanceof Transaction.Conversion conversion)
              || quotation.convert(conversion).isPresent();
    }
    if (workable && !isCoveredInTurn(transactions)) {
      return reject(batch, Rejection.LOW_BALANCE);
    }
    if (Bank.cannotServe(transactions, changes.network, changes.height())) {
      return skip(batch, "it has both a transfer and a conversion into PEG");
    }
    // A batch whose yield cannot be worked out stays pending for good, yet pegnetd's bank pays it.
    return (!workable || execute(batch)) && intoPeg && changes.holds(Activation.PEG_BANK);
  }

  /** Each transaction is first held against the balance from before the batch. */
  private Optional<Rejection> rejection(Transaction transaction) throws IOException {
    if (transaction.amount() > changes.balances.balance(transaction.from(), transaction.ticker())) {
      return Optional.of(Rejection.LOW_BALANCE);
    }
    if (!(transaction instanceof Transaction.Conversion conversion)) {
      return Optional.empty();
    }
    if (!quotation.hasRate(conversion.ticker()) || !quotation.hasRate(conversion.into())) {
      return Optional.of(Rejection.ZERO_RATE);
    }
    return Activation.closing(conversion.into().name())
        .filter(changes::holds)
        .map(
            rule ->
                rule == Activation.NOTHING_INTO_FCT ? Rejection.INTO_FCT : Rejection.INTO_SMALL);
  }

  /** Whether the sender can pay for each after the ones before it, counting all that they yield. */
  private boolean isCoveredInTurn(List<Transaction> transactions) throws IOException {
    Map<Ticker, BigInteger> gained = new HashMap<>();
    for (Transaction transaction : transactions) {
      Ticker ticker = transaction.ticker();
      BigInteger held = BigInteger.valueOf(changes.balances.balance(transaction.from(), ticker));
      if (gained
              .merge(ticker, BigInteger.valueOf(-transaction.amount()), BigInteger::add)
              .add(held)
              .signum()
          < 0) {
        return false;
      }
      switch (transaction) {
        case Transaction.Conversion conversion ->
            gained.merge(
                conversion.into(),
                BigInteger.valueOf(quotation.convert(conversion).orElseThrow()),
                BigInteger::add);
        case Transaction.Transfer transfer ->
            transfer.outputs().stream()
                .filter(output -> output.address().equals(transfer.from()))
                .forEach(
                    output ->
                        gained.merge(ticker, BigInteger.valueOf(output.amount()), BigInteger::add));
      }
    }
    return true;
  }

  private boolean execute(Posting batch) throws IOException {
    BalanceSheet draft = changes.balances.draft();
    List<Action> results = new ArrayList<>();
    for (Action action : batch.actions()) {
      Transaction transaction = action.transaction();
      if (!draft.add(transaction.from(), transaction.ticker(), -transaction.amount())) {
        return skip(batch, "it spends PEG that the bank has yet to pay it");
      }
      List<Holding> credits = credits(transaction);
      for (Holding credit : credits) {
        if (!draft.add(credit.address(), credit.ticker(), credit.amount())) {
          return skip(batch, "it would take a balance beyond 63 bits");
        }
      }
      results.add(
          action.kind() == Action.Kind.CONVERSION
              ? action.yielding(credits.stream().mapToLong(Holding::amount).sum(), List.of())
              : action);
    }
    changes.balances.accept(draft);
    changes.post(batch.settled(changes.height(), results));
    return true;
  }

  private List<Holding> credits(Transaction transaction) {
    return switch (transaction) {
      case Transaction.Conversion conversion ->
          Bank.isIntoPeg(conversion) && changes.holds(Activation.PEG_BANK)
              ? List.of()
              : List.of(
                  new Holding(
                      conversion.from(),
                      conversion.into(),
                      quotation.convert(conversion).orElseThrow()));
      case Transaction.Transfer transfer ->
          transfer.outputs().stream()
              .filter(output -> !output.address().equals(BurnAddresses.in(changes)))
              .map(output -> new Holding(output.address(), transfer.ticker(), output.amount()))
              .toList();
    };
  }

  private boolean reject(Posting batch, Rejection rejection) {
    changes.post(batch.settled(rejection.code(), batch.actions()));
    return false;
  }

  private boolean skip(Posting batch, String why) {
    changes.skip(Optional.of(batch.hash()), why);
    return false;
  }
}
