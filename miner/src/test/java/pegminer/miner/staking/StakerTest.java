package pegminer.miner.staking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.devnet.RivalTiming;
import pegminer.factom.CreditKey;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.grader.OprVersion;
import pegminer.grader.RawRecord;
import pegminer.grader.staking.StakingRules;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.money.Credits;
import pegminer.miner.nodes.NodePool;
import pegminer.miner.opr.PricePoll;
import pegminer.miner.opr.SprBuilder;
import pegminer.miner.round.MiningLoop;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.submit.DryRunSubmitter;
import pegminer.miner.submit.Journal;
import pegminer.miner.submit.JournalInternals;
import pegminer.miner.submit.Payer;
import pegminer.miner.submit.PayingSubmitter;
import pegminer.miner.submit.SpendingGate;
import pegminer.polling.Preferences;
import pegminer.polling.Price;
import pegminer.polling.PriceOracle;

/** The real staker, submitter and journal, on a devnet whose time moves only when it is told to. */
@Tag("integration")
class StakerTest {
  private static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8)));

  private final List<FactoidKey> keys = Stream.generate(FactoidKey::random).limit(3).toList();
  private final CreditKey payer = CreditKey.random();
  private final List<String> waits = new ArrayList<>();
  private final List<StakedBlock> ended = new ArrayList<>();
  private Optional<Set<FactoidAddress>> eligible =
      Optional.of(Set.of(keys.get(0).address(), keys.get(2).address()));
  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private Optional<Credits> creditsPerDay = Optional.empty();
  private long blocks = Long.MAX_VALUE;
  private boolean dryRun;
  private Devnet devnet;
  private FactomdClient node;
  private Journal journal;
  private NodePool nodes;
  private final PauseSwitch pause = new PauseSwitch();
  private MiningLoop loop;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    devnet =
        new Devnet(
            new Devnet.Plan(0, 1, Duration.ofMinutes(10), 0, 1, RivalTiming.MINUTE_NINE, 8, true),
            HASH,
            () -> now,
            _ -> {});
    devnet.grant(payer.address(), 100);
    node = new FactomdClient(Endpoint.at(devnet.url().resolve("/v2")));
    journal =
        JournalInternals.journalIn(
            JournalInternals.openFile(folder.resolve("journal.db")), () -> now, () -> now);
  }

  @AfterEach
  void stop() throws IOException {
    devnet.close();
    journal.close();
  }

  @Test
  void eachEligibleKeyHasOneRecordInEachBlockAheadOfTheRivals() throws Exception {
    restart();
    runTo(4, 0);

    assertThat(itemsAt(2)).hasSize(32).map(EntryBlock.Item::minute).startsWith(1, 1, 8);
    assertThat(payees(2).subList(0, 2))
        .containsExactly(keys.get(0).address(), keys.get(2).address());
    assertThat(ended).map(StakedBlock::height).containsExactly(2, 3);
    assertThat(spent()).isEqualTo(4);
    assertThat(waits).isEmpty();
  }

  @Test
  void nothingIsPaidUntilTheLedgerKnowsWhoMayStake() throws Exception {
    Optional<Set<FactoidAddress>> later = eligible;
    eligible = Optional.empty();
    restart();
    runTo(2, 4);
    assertThat(spent()).isZero();
    assertThat(waits).isNotEmpty().allMatch(why -> why.contains("ledger"));

    eligible = later;
    runTo(2, 5);
    assertThat(spent()).isEqualTo(2);
  }

  @Test
  void aRestartInTheBlockPaysForNoKeyTwice() throws Exception {
    restart();
    runTo(2, 2);
    eligible = Optional.of(keys.stream().map(FactoidKey::address).collect(Collectors.toSet()));
    restart();
    runTo(3, 0);

    assertThat(spent()).isEqualTo(3);
    assertThat(ended).singleElement().extracting(block -> block.submitted().size()).isEqualTo(3);
  }

  @Test
  void recordsThatARestartedNodeForgotAreSentAgain() throws Exception {
    restart();
    runTo(2, 3);
    devnet.end(new ActiveFault(Fault.RESTART, 0));
    runTo(3, 1);

    assertThat(payees(2)).contains(keys.get(0).address(), keys.get(2).address());
    assertThat(devnet.commitsAt(2))
        .filteredOn(commit -> commit.payer().equals(payer.address()))
        .hasSize(2);
  }

  @Test
  void nothingIsPaidAfterTheBlocksThatWereAskedFor() throws Exception {
    blocks = 1;
    restart();
    runTo(3, 5);

    assertThat(spent()).isEqualTo(2);
  }

  @Test
  void theDaysCapHolds() throws Exception {
    creditsPerDay = Optional.of(new Credits(3));
    restart();
    runTo(5, 0);

    assertThat(spent()).isEqualTo(3);
    assertThat(waits).anyMatch(why -> why.contains("credits.max_per_day"));
  }

  @Test
  void aPauseAndADryRunSpendNothing() throws Exception {
    restart();
    pause.set(true);
    runTo(3, 0);
    pause.set(false);
    dryRun = true;
    restart();
    runTo(4, 0);

    assertThat(spent()).isZero();
    assertThat(ended).singleElement().returns(2, StakedBlock::withheld);
  }

  private void onEvent(StakingEvent event) {
    switch (event) {
      case StakingEvent.Waiting(String reason) -> waits.add(reason);
      case StakingEvent.Warning(String message) -> waits.add(message);
      case StakingEvent.Ended(StakedBlock block) -> ended.add(block);
      default -> {}
    }
  }

  private void restart() {
    nodes =
        new NodePool(
            List.of(Endpoint.at(devnet.url().resolve("/v2"))),
            Devnet.NETWORK,
            Optional.empty(),
            () -> now);

    Map<String, Price> fixed =
        OprVersion.V5.assets().stream()
            .collect(Collectors.toMap(asset -> asset, _ -> Price.of(BigDecimal.TWO).orElseThrow()));
    PriceOracle oracle =
        new PriceOracle(
            List.of(),
            new Preferences(
                List.of(),
                Map.of(),
                fixed,
                Map.of(),
                Duration.ofHours(1),
                Duration.ofHours(1),
                0.005,
                Duration.ofDays(1)),
            Optional.empty(),
            () -> now);
    StakeSettings settings =
        new StakeSettings(
            keys,
            new SprBuilder(new PricePoll(oracle, () -> now), Devnet.NETWORK.stakingChain()),
            dryRun
                ? new DryRunSubmitter()
                : new PayingSubmitter(
                    nodes,
                    journal,
                    new SpendingGate(),
                    new Payer(payer, Optional.empty()),
                    () -> now,
                    _ -> {}),
            creditsPerDay);
    Staker staker =
        new Staker(
            Devnet.NETWORK, nodes, _ -> eligible, () -> settings, blocks, () -> now, this::onEvent);
    loop = new MiningLoop(staker, pause, () -> now);
    nodes.addListener(loop);
  }

  /** Reads the node every ten seconds, until it has done so at that minute. */
  private void runTo(int height, int minute) throws InterruptedException {
    while (true) {
      nodes.poll();
      while (loop.nextDue().filter(due -> !due.isAfter(now)).isPresent()) {
        loop.step();
      }
      if (devnet.clock().height() * 10 + devnet.clock().minute() >= height * 10 + minute) {
        return;
      }
      now = now.plusSeconds(10);
      while (!devnet.nextEvent().isAfter(now)) {
        devnet.playEvent();
      }
    }
  }

  private long spent() throws IOException {
    return 100 - node.balance(payer.address());
  }

  private List<EntryBlock.Item> itemsAt(int height) throws IOException {
    return node.entryBlock(
            node.directoryBlock(height).entryBlockOf(Devnet.NETWORK.stakingChain()).orElseThrow())
        .items();
  }

  /** It throws unless every record in the block is valid. */
  private List<FactoidAddress> payees(int height) throws Exception {
    List<FactoidAddress> payees = new ArrayList<>();
    for (EntryBlock.Item item : itemsAt(height)) {
      payees.add(
          new StakingRules(height, 7).validate(RawRecord.of(node.entry(item.entryHash()))).payee());
    }
    return payees;
  }
}
