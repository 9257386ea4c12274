package pegminer.ledger.rules;

import java.io.IOException;
import java.util.List;
import pegminer.factom.CreditAddress;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidTransaction;

/** Gives pFCT for FCT that is paid as a fee, in a transaction of one special form. */
final class Burns {
  private static final List<FactoidTransaction.Transfer<CreditAddress>> MARK =
      List.of(
          new FactoidTransaction.Transfer<>(
              CreditAddress.parse("EC2BURNFCT2PEGNETooo1oooo1oooo1oooo1oooo1oooo19wthin"), 0));

  private Burns() {}

  static void credit(BlockChanges changes) throws IOException {
    for (FactoidTransaction transaction : changes.block.factoids()) {
      if (transaction.inputs().size() == 1
          && transaction.outputs().isEmpty()
          && transaction.creditOutputs().equals(MARK)) {
        FactoidAddress burner = transaction.inputs().getFirst().address();
        long units = transaction.inputs().getFirst().factoshis();
        changes.issue(burner, Tokens.FCT, units);
        String pFct = Tokens.FCT.name();
        Action burn = new Action(0, Action.Kind.BURN, burner, "FCT", units, pFct, units, List.of());
        int height = changes.height();
        changes.post(
            new Posting(transaction.txid(), height, transaction.time(), height, List.of(burn)));
      }
    }
  }
}
