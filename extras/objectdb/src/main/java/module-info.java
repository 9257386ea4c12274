/** JSON objects on Factom chains, in the format of factom-objectdb. */
module pegminer.extras.objectdb {
  requires transitive pegminer.factom;
  requires pegminer.extras.shared;

  exports pegminer.extras.objectdb;
}
