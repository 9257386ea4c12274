package pegminer.miner.round;

/** What may change from one block to the next. */
public record Terms(Policy policy, OprBuilder builder, Submitter submitter) {}
