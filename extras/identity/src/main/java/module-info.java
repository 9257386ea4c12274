/** Factom's identities, and the servers that make a network's blocks. */
module pegminer.extras.identity {
  requires transitive pegminer.factom;
  requires pegminer.extras.shared;

  exports pegminer.extras.identity;
}
