package pegminer.miner.round;

import java.time.InstantSource;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.miner.search.Searcher;

/** The parts that a {@link Round} directs. */
public record Crew(
    Network network,
    GradedChain chain,
    OprBuilder builder,
    Searcher searcher,
    ProofOfWork proofOfWork,
    Submitter submitter,
    InstantSource clock,
    RoundListener listener) {}
