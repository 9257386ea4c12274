import org.jspecify.annotations.NullMarked;

/** Numbers, files and strangers' text, made fit for people. Not a library. */
@NullMarked
module pegminer.text {
  requires static transitive org.jspecify;
  requires transitive tools.jackson.databind;

  exports pegminer.text to
      pegminer.app,
      pegminer.console,
      pegminer.extras.tools,
      pegminer.miner;
}
