package pegminer.polling;

/** Why a source ranks behind the others for an asset. */
public enum Demotion {
  FROZEN("stays frozen while the others move"),
  CONTRADICTED("the winners keep contradicting");

  private final String clause;

  Demotion(String clause) {
    this.clause = clause;
  }

  /** Follows the word "which". */
  String clause() {
    return clause;
  }
}
