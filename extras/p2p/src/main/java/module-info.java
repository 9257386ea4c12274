/** A light peer on factomd's peer-to-peer network. */
module pegminer.extras.p2p {
  requires transitive pegminer.factom;
  requires kotlin.stdlib;
  requires wire.runtime.jvm;

  exports pegminer.extras.p2p;
}
