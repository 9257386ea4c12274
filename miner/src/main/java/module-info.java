import org.jspecify.annotations.NullMarked;

/** The mining engine. Not a library: only the application and the benchmarks see it. */
@NullMarked
module pegminer.miner {
  requires transitive pegminer.grader;
  requires transitive pegminer.polling;
  requires pegminer.text;
  requires io.nats.jnats;
  requires jdk.management;
  requires org.slf4j;
  requires tools.jackson.databind;

  exports pegminer.miner.farm to
      io.nats.jnats,
      pegminer.app,
      pegminer.bench;
  exports pegminer.miner.money to
      pegminer.app;
  exports pegminer.miner.net to
      pegminer.app,
      pegminer.bench;
  exports pegminer.miner.nodes to
      pegminer.app;
  exports pegminer.miner.opr to
      pegminer.app;
  exports pegminer.miner.pool to
      pegminer.app;
  exports pegminer.miner.round to
      pegminer.app;
  exports pegminer.miner.search to
      pegminer.app,
      pegminer.bench;
  exports pegminer.miner.staking to
      pegminer.app;
  exports pegminer.miner.submit to
      pegminer.app;
  exports pegminer.miner.tuning to
      pegminer.app;
}
