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
  requires tools.jackson.databind;

  exports pegminer.factom;
  exports pegminer.factom.rpc;
}
