/** Factom data structures, the factomd and walletd clients, and the height monitor. */
module pegminer.factom {
  requires transitive okio;
  requires static transitive org.jspecify;
  requires kotlin.stdlib;
  requires okhttp3;
  requires okhttp3.tls;
  requires org.apache.commons.codec;
  requires org.bouncycastle.provider;
  requires org.slf4j;
  requires transitive tools.jackson.databind;

  exports pegminer.factom;
  exports pegminer.factom.internal to
      pegminer.app,
      pegminer.console,
      pegminer.extras.fat,
      pegminer.extras.identity,
      pegminer.extras.p2p,
      pegminer.grader,
      pegminer.miner,
      pegminer.polling;
  exports pegminer.factom.rpc;
}
