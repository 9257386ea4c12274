package pegminer.miner.farm;

import java.time.Instant;

/** A worker's figures. {@code proven} is the hashrate that its finds in recent jobs imply. */
public record WorkerStats(
    String name, double claimed, double proven, long finds, long falseFinds, Instant lastReport) {}
