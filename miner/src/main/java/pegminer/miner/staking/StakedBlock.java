package pegminer.miner.staking;

import java.util.List;
import pegminer.factom.Entry;

/**
 * What a staker did in one block.
 *
 * @param submitted the entries that may have been paid for
 * @param withheld how many a dry run would have paid for
 */
public record StakedBlock(int height, List<Entry> submitted, int withheld) {}
