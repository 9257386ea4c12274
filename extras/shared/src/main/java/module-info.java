import org.jspecify.annotations.NullMarked;

/** What more than one of the extras needs. Not a library. */
@NullMarked
module pegminer.extras.shared {
  requires transitive pegminer.factom;

  exports pegminer.extras.shared to
      pegminer.extras.fat,
      pegminer.extras.identity,
      pegminer.extras.objectdb,
      pegminer.extras.tools,
      pegminer.extras.wasm;
}
