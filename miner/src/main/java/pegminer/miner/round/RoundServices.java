package pegminer.miner.round;

import java.time.InstantSource;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.miner.search.Searcher;

/** The parts that a {@link Round} directs. */
public record RoundServices(
    Network network,
    GradedChain chain,
    Searcher searcher,
    ProofOfWork proofOfWork,
    InstantSource clock,
    RoundListener listener) {}
