package pegminer.miner.round;

import java.time.InstantSource;
import java.util.function.Consumer;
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
    Consumer<RoundEvent> events) {
  void tell(RoundEvent event) {
    events.accept(event);
  }

  void warn(String message) {
    tell(new RoundEvent.Warning(message));
  }
}
