package pegminer.miner.round;

import pegminer.miner.opr.OprBuilder;
import pegminer.miner.submit.SubmissionPolicy;
import pegminer.miner.submit.Submitter;

/**
 * What may change from one block to the next.
 *
 * @param predict whether the next block is hashed before its previous winners are known
 * @param limitLosses whether one record a block is paid for while blocks are being lost on price
 */
public record BlockSettings(
    SubmissionPolicy policy,
    OprBuilder builder,
    Submitter submitter,
    boolean predict,
    boolean limitLosses) {}
