/** Factom Asset Tokens: their entries, and a client for their daemon, fatd. */
module pegminer.extras.fat {
  requires transitive pegminer.extras.identity;
  requires pegminer.extras.shared;

  exports pegminer.extras.fat;
}
