import org.jspecify.annotations.NullMarked;

/** The program. Not a library: its interface is its commands, settings, JSON and metrics. */
@NullMarked
open module pegminer.app {
  requires pegminer.console;
  requires pegminer.devnet;
  requires pegminer.ledger;
  requires pegminer.miner;
  requires pegminer.text;
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires info.picocli;
  requires jdk.httpserver;
  requires me.tongfei.progressbar;
  requires micrometer.core;
  requires micrometer.registry.prometheus;
  requires okhttp3;
  requires okhttp3.tls;
  requires org.apache.commons.codec;
  requires org.jline.terminal;
  requires org.slf4j;
  requires org.tomlj;
  requires org.xerial.sqlitejdbc;
  requires tools.jackson.databind;

  provides ch.qos.logback.classic.spi.Configurator with
      pegminer.app.process.LogSetup;
}
