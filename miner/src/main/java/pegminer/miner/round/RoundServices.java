package pegminer.miner.round;

import java.time.InstantSource;
import pegminer.grader.Network;
import pegminer.grader.ProofOfWork;
import pegminer.miner.search.NonceSearch;

/** The parts that a {@link Round} directs. */
public record RoundServices(
    Network network,
    GradedChain chain,
    NonceSearch nonceSearch,
    ProofOfWork proofOfWork,
    InstantSource clock,
    RoundListener listener) {}
