package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FastestStrategyTest {
  private static final int TASKS = 20 * FastestStrategy.TASKS_PER_TRIAL;

  private final FastestStrategy fastest = new FastestStrategy(3);

  @Test
  void theFastestWayDoesAllButTheTrialsAndGivesWayWhenItIsSlower() {
    uses(3, 50, 60, 40);
    assertThat(uses(3, 50, 60, 40)).containsExactly(10, 10, TASKS - 20);
    uses(3, 50, 30, 40);
    assertThat(uses(3, 50, 30, 40)).containsExactly(10, TASKS - 20, 10);
  }

  @Test
  void aLeaderThatIsNoLongerEligibleIsNotUsed() {
    uses(3, 50, 60, 40);
    assertThat(uses(2, 50, 60, 40)[2]).isZero();
    assertThat(uses(1, 50, 10, 10)).containsExactly(TASKS, 0, 0);
  }

  private int[] uses(int eligible, long... nanos) {
    int[] uses = new int[nanos.length];
    for (int task = 0; task < TASKS; task++) {
      int way = fastest.next(eligible);
      uses[way]++;
      fastest.took(nanos[way]);
    }
    return uses;
  }
}
