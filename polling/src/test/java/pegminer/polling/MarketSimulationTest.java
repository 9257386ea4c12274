package pegminer.polling;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.polling.SimulatedMarket.ASSETS;
import static pegminer.polling.SimulatedMarket.BLOCKS_A_DAY;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import pegminer.polling.SimulatedProvider.Failure;
import pegminer.polling.provider.Provider;
import pegminer.polling.provider.Provider.Cadence;

/**
 * The oracle on the default sources, each of which in turn has each {@link Failure} for half of
 * every day. {@code -Dsimulation.days} and {@code -Dsimulation.seed} choose the run.
 */
@Tag("acceptance")
class MarketSimulationTest {
  private static final int DAYS = Integer.getInteger("simulation.days", 2);
  private static final long SEED = Long.getLong("simulation.seed", 1);
  private static final double WINNERS_NOISE = 0.0005;

  private final SplittableRandom random = new SplittableRandom(SEED);
  private final Tally allAssets = new Tally();
  private final Tally threeLive = new Tally();
  private final Tally fewerLive = new Tally();
  private final Tally agreedCrashes = new Tally();
  private final Tally loneCrashes = new Tally();
  private volatile Instant now;

  private static final class Tally {
    int right;
    int all;

    void add(boolean isRight) {
      right += isRight ? 1 : 0;
      all++;
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%d of %d (%.2f%%)", right, all, 100.0 * right / all);
    }
  }

  @Test
  @Timeout(1800)
  void pricesStayInsideTheBand() {
    for (String source : Provider.defaultOrder()) {
      for (Failure failure : Failure.values()) {
        run(source, failure);
      }
    }
    System.out.printf(
        "seed %d: blocks inside the band: all assets %s; three live sources %s; the rest, where an honest quote was %s%n"
            + "crashes published at once: seen by two honest live sources %s; by one %s%n",
        SEED, allAssets, threeLive, fewerLive, agreedCrashes, loneCrashes);
    assertThat(threeLive.right).isEqualTo(threeLive.all);
    assertThat((double) fewerLive.right / fewerLive.all).isGreaterThanOrEqualTo(0.99);
    assertThat(agreedCrashes.right).isPositive().isEqualTo(agreedCrashes.all);
  }

  /**
   * The first day only gives the sources a past. Every other day, the failure is of two assets
   * alone.
   */
  private void run(String faultyName, Failure failure) {
    int blocks = (DAYS + 1) * BLOCKS_A_DAY;
    SimulatedMarket market = new SimulatedMarket(DAYS + 1, random);
    List<SimulatedProvider> providers =
        Provider.defaultOrder().stream()
            .map(name -> new SimulatedProvider(name, market, blocks, random))
            .toList();
    SimulatedProvider faulty = providers.get(Provider.defaultOrder().indexOf(faultyName));
    List<Feed> feeds =
        providers.stream().map(p -> new Feed(p.source, Optional.empty(), () -> now)).toList();
    PriceOracle oracle = oracle(feeds);
    Map<String, Double> winners = new HashMap<>();
    for (int day = 1; day <= DAYS; day++) {
      int since = day * BLOCKS_A_DAY + random.nextInt(BLOCKS_A_DAY / 2);
      List<String> assets = new ArrayList<>(faulty.source.assets());
      Collections.shuffle(assets, random);
      List<String> affected = day % 2 == 0 ? assets.subList(0, 2) : assets;
      for (int block = day * BLOCKS_A_DAY; block < (day + 1) * BLOCKS_A_DAY; block++) {
        now = SimulatedMarket.timeOf(block);
        for (SimulatedProvider provider : providers) {
          provider.quoteHonestly(block);
        }
        List<String> spoiled =
            block >= since && block < since + BLOCKS_A_DAY / 2 ? affected : List.of();
        for (String asset : spoiled) {
          faulty.spoil(asset, failure, since, block);
        }
        oracle.refresh(ASSETS).join();
        judge(
            oracle.select(ASSETS, new ChainEvidence(block, Map.copyOf(winners))),
            market,
            block,
            asset -> feeds.stream().filter(feed -> feed.source().assets().contains(asset)).toList(),
            (asset, feed) -> feed.source() != faulty.source || !spoiled.contains(asset));
        for (String asset : ASSETS) {
          winners.put(
              asset, market.price(asset, block) * (1 + WINNERS_NOISE * random.nextGaussian()));
        }
      }
    }
  }

  private void judge(
      Selection selection,
      SimulatedMarket market,
      int block,
      Function<String, List<Feed>> feedsFor,
      BiPredicate<String, Feed> isHonest) {
    boolean allRight = true;
    boolean threeLiveRight = true;
    boolean fewerLiveRight = true;
    for (PriceChoice choice : selection.choices()) {
      String asset = choice.asset();
      Predicate<Price> inside =
          price -> Math.abs(price.deviationFrom(market.price(asset, block))) <= 0.01;
      boolean right = choice.chosen().map(Candidate::price).filter(inside).isPresent();
      List<Feed> feeds = feedsFor.apply(asset);
      List<Feed> honest = feeds.stream().filter(feed -> isHonest.test(asset, feed)).toList();
      allRight &= right;
      if (liveAmong(feeds) >= 3) {
        threeLiveRight &= right;
      } else if (honest.stream()
          .flatMap(feed -> Stream.ofNullable(feed.state().quotes().get(asset)))
          .map(Quote::price)
          .anyMatch(inside)) {
        fewerLiveRight &= right;
      }
      if (market.crashes(asset, block) && liveAmong(honest) > 0) {
        (liveAmong(honest) > 1 ? agreedCrashes : loneCrashes).add(right);
      }
    }
    allAssets.add(allRight);
    threeLive.add(threeLiveRight);
    fewerLive.add(fewerLiveRight);
  }

  private static long liveAmong(List<Feed> feeds) {
    return feeds.stream().filter(feed -> feed.source().cadence() == Cadence.LIVE).count();
  }

  private PriceOracle oracle(List<Feed> feeds) {
    Preferences defaults = Mock.defaultsFor(Provider.defaultOrder());
    return new PriceOracle(feeds, defaults, Optional.empty(), () -> now);
  }
}
