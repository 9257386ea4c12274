/** PegNet's price records, their grading, and the graded chain. */
module pegminer.grader {
  requires transitive pegminer.factom;
  requires transitive pegminer.lxrhash;
  requires transitive java.sql;
  requires org.bouncycastle.provider;
  requires org.xerial.sqlitejdbc;
  requires tools.jackson.databind;

  exports pegminer.grader;
  exports pegminer.grader.fat2;
  exports pegminer.grader.schedule to
      pegminer.app,
      pegminer.ledger,
      pegminer.miner;
  exports pegminer.grader.sqlite to
      pegminer.ledger,
      pegminer.miner;
  exports pegminer.grader.staking to
      pegminer.app,
      pegminer.devnet,
      pegminer.ledger,
      pegminer.miner;
}
