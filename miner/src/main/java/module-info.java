/** The miner. Not a library: its interface is its commands, settings, JSON and metrics. */
module pegminer.miner {
  requires transitive pegminer.grader;
  requires pegminer.devnet;
  requires pegminer.polling;
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires info.picocli;
  requires io.nats.jnats;
  requires jdk.httpserver;
  requires jdk.management;
  requires me.tongfei.progressbar;
  requires micrometer.core;
  requires micrometer.registry.prometheus;
  requires okhttp3;
  requires okhttp3.tls;
  requires org.apache.commons.codec;
  requires org.jline.terminal;
  requires org.slf4j;
  requires org.xerial.sqlitejdbc;
  requires tools.jackson.databind;
  requires tools.jackson.dataformat.csv;
  requires tools.jackson.dataformat.toml;

  exports pegminer.miner.farm to
      pegminer.bench;
  exports pegminer.miner.search to
      pegminer.bench;

  opens pegminer.miner.cli to
      info.picocli;

  provides ch.qos.logback.classic.spi.Configurator with
      pegminer.miner.observe.LogSetup;
}
