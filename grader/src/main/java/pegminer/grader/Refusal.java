package pegminer.grader;

/** Why an entry on the record chain is not a valid record. */
public enum Refusal {
  EXT_IDS("the ExtIDs are not a nonce, an 8-byte difficulty and a 1-byte version"),
  VERSION("the version is not that of the height"),
  UNDECODABLE("the content does not decode"),
  HEIGHT("the height is not the block's"),
  ASSETS("the assets are not those of the version"),
  ZERO_PRICE("a price is zero"),
  ADDRESS("the payout address is malformed"),
  MINER_ID("the miner id is not one or more ASCII letters, digits or commas"),
  PREVIOUS_WINNERS("it names other previous winners");

  private final String description;

  Refusal(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }
}
