import org.jspecify.annotations.NullMarked;

/** A stand-in network on loopback. Not a library: only pegminer sees it. */
@NullMarked
module pegminer.devnet {
  requires transitive pegminer.grader;
  requires java.sql;
  requires jdk.httpserver;
  requires org.slf4j;
  requires org.xerial.sqlitejdbc;
  requires tools.jackson.databind;

  exports pegminer.devnet to
      pegminer.app;
}
