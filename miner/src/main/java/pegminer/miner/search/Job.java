package pegminer.miner.search;

import pegminer.factom.Hash;
import pegminer.grader.Difficulty;

/** A search for the {@code keep} best nonces of a record that are at or above a floor. */
public record Job(Hash oprHash, Difficulty floor, int keep) {}
