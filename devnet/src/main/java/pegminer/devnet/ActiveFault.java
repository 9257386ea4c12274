package pegminer.devnet;

/** A fault in progress. The network's own faults ignore {@code node}, which counts from 0. */
public record ActiveFault(Fault fault, int node) {}
