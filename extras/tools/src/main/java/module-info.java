/** The commands of the extras. Not a library. */
module pegminer.extras.tools {
  requires pegminer.console;
  requires pegminer.extras.identity;
  requires pegminer.extras.p2p;
  requires pegminer.extras.shared;
  requires pegminer.extras.fat;
  requires pegminer.extras.objectdb;
  requires pegminer.extras.wasm;
  requires org.slf4j;

  opens pegminer.extras.tools to
      info.picocli;
  opens pegminer.extras.tools.common to
      info.picocli;
  opens pegminer.extras.tools.identities to
      info.picocli;
  opens pegminer.extras.tools.peers to
      info.picocli;
  opens pegminer.extras.tools.tokens to
      info.picocli;
  opens pegminer.extras.tools.objects to
      info.picocli;
  opens pegminer.extras.tools.contracts to
      info.picocli;
}
