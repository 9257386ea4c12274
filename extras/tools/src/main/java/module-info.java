import org.jspecify.annotations.NullMarked;

/** The commands of the extras. Not a library. */
@NullMarked
open module pegminer.extras.tools {
  requires pegminer.console;
  requires pegminer.extras.identity;
  requires pegminer.extras.p2p;
  requires pegminer.extras.shared;
  requires pegminer.extras.fat;
  requires pegminer.extras.objectdb;
  requires pegminer.extras.wasm;
  requires org.slf4j;
}
