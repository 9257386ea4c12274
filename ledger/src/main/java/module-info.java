import org.jspecify.annotations.NullMarked;

/** PegNet's ledger. Not a library: only pegminer sees it. */
@NullMarked
module pegminer.ledger {
  requires transitive pegminer.grader;
  requires tools.jackson.databind;

  exports pegminer.ledger.rules to
      pegminer.app;
  exports pegminer.ledger.store to
      pegminer.app;
  exports pegminer.ledger.sync to
      pegminer.app;
}
