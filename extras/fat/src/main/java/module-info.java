/** Factom Asset Tokens: their entries, and a client for their daemon, fatd. */
module pegminer.extras.fat {
  requires transitive pegminer.extras.identity;

  exports pegminer.extras.fat;
}
