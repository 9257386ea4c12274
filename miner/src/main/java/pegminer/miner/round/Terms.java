package pegminer.miner.round;

import pegminer.miner.opr.OprBuilder;
import pegminer.miner.submit.Policy;
import pegminer.miner.submit.Submitter;

/** What may change from one block to the next. */
public record Terms(Policy policy, OprBuilder builder, Submitter submitter) {}
