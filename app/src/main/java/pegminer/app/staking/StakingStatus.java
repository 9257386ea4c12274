package pegminer.app.staking;

import java.util.function.Consumer;
import pegminer.app.monitoring.Problem;
import pegminer.ledger.rules.Stakers;
import pegminer.text.Figures;
import tools.jackson.databind.node.ObjectNode;

/** The dashboard's staking panel, and what keeps the staker from earning. */
public record StakingStatus(StakingState state) implements Consumer<ObjectNode> {
  @Override
  public void accept(ObjectNode status) {
    StakingState.Totals totals = state.totals();
    ObjectNode staking =
        status
            .putObject("staking")
            .put("eligible", totals.eligible().size())
            .put("keys", totals.eligible().size() + totals.ineligible().size())
            .put("submitted", totals.submitted())
            .put("won", totals.won())
            .put("reward", totals.reward());
    totals
        .latest()
        .ifPresent(
            result ->
                staking.put(
                    "latest", "block " + result.block().height() + ": " + result.sentence()));
    if (!totals.ineligible().isEmpty()) {
      new Problem(
              Figures.count(totals.ineligible().size(), "staking key")
                  + " not among the "
                  + Stakers.ELIGIBLE
                  + " largest holders of PEG, such as "
                  + totals.ineligible().getFirst(),
              "nothing is paid for those until they hold more")
          .addTo(status);
    }
    // A staker alone shows this as its stall.
    state
        .stall()
        .filter(_ -> !status.has("stall"))
        .ifPresent(why -> new Problem("staking is waiting: " + why, "").addTo(status));
  }
}
