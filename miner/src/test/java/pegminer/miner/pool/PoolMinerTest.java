package pegminer.miner.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.tls.HandshakeCertificates;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pegminer.factom.Hash;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.Kernel;
import pegminer.miner.pool.PoolStats.ShareOutcome;
import pegminer.miner.search.FakeStreamingSearch;
import pegminer.miner.search.Find;
import pegminer.miner.search.HashingMethod;
import pegminer.miner.search.PauseSwitch;
import pegminer.miner.search.SearchEngine;
import pegminer.miner.search.StreamingSearch;

class PoolMinerTest {
  private final PoolStats stats = new PoolStats();
  private final BlockingQueue<String> ended = new LinkedBlockingQueue<>();
  private final SearchEngine engine =
      new SearchEngine(
          ScriptedPool.HASH, HashingMethod.small(Kernel.SCALAR), 1, InstantSource.system());
  private final ExecutorService thread = Executors.newVirtualThreadPerTaskExecutor();
  private final PauseSwitch pause = new PauseSwitch();
  private Future<?> mining;
  private final ScriptedPool pool;
  private final ScriptedPool spare;

  PoolMinerTest() throws IOException {
    pool = new ScriptedPool();
    spare = new ScriptedPool();
  }

  @AfterEach
  void close() throws IOException {
    thread.shutdownNow();
    thread.close();
    engine.close();
    pool.close();
    spare.close();
  }

  @Test
  void sharesPassEveryCheckAndFollowTheJobThePrefixAndTheTarget() throws Exception {
    mine("");
    assertThat(pool.awaitShare("100").at("/params/2").asString())
        .hasSize(18)
        .startsWith("ff000001");
    pool.push("mining.notify", "99", "bb".repeat(32), "");
    pool.push("mining.set_nonce", "7");
    pool.await(
        share ->
            share.at("/params/2").asString("").startsWith("00000007")
                && share.at("/params/1").asString().equals("100"));
    assertThat(stats.count(ShareOutcome.REJECTED)).isZero();
    pool.setTarget(0xff00_0000_0000_0000L);
    pool.newJob(101);
    pool.await(
        share ->
            share.path("result").asBoolean(false)
                && share.at("/params/4").asString().compareTo("fff") < 0);
    assertThat(ended).containsExactly("100");
    assertThat(stats.count(ShareOutcome.ACCEPTED)).isPositive();
  }

  @Test
  void countsRejectedAndStaleSharesApart() throws Exception {
    FakeStreamingSearch engine = mineWithNoTarget();
    engine.batches.add(shares(0, 1));
    awaitCounts("1 accepted, 0 rejected, 0 stale");

    // Refused, and followed by a share of the same job that is taken.
    refuse(engine, shares(1, 3));
    engine.batches.add(shares(3, 4));
    awaitCounts("2 accepted, 2 rejected, 0 stale");

    // Refused, and followed by a new job.
    refuse(engine, shares(4, 7));
    pool.newJob(101);
    awaitCounts("2 accepted, 2 rejected, 3 stale");
  }

  @Test
  void sharesThatAreRefusedInTheMinuteBeforeANewJobAreStale() throws Exception {
    mine("");
    until(() -> stats.count(ShareOutcome.ACCEPTED) > 0);
    pool.minuteZero = true;
    awaitRefusal();
    awaitRefusal();
    synchronized (pool) {
      pool.newJob(101);
      pool.minuteZero = false;
    }
    pool.awaitShare("101");
    assertThat(stats.count(ShareOutcome.STALE)).isGreaterThanOrEqualTo(2);
    assertThat(stats.count(ShareOutcome.REJECTED)).isZero();
  }

  @Test
  void aPoolThatTakesNoShareRejectsThemAtOnce() throws Exception {
    pool.minuteZero = true;
    mine("");
    until(() -> stats.count(ShareOutcome.REJECTED) > 0);
    assertThat(stats.count(ShareOutcome.STALE)).isZero();
  }

  @Test
  void theOperatorsPauseStopsTheJobAndDoesNotEndIt() throws Exception {
    mine("");
    until(() -> stats.job().isPresent());
    pause.set(true);
    until(() -> stats.job().isEmpty());
    long hashes = engine.hashes();
    pause.set(false);
    until(() -> engine.hashes() > hashes);
    assertThat(ended).isEmpty();
    pause.set(true);
    until(() -> stats.job().isEmpty());
    pool.newJob(101);
    assertThat(ended.take()).isEqualTo("100");
  }

  @Test
  void aBatchWithMoreSharesThanMayBeUnansweredLosesNone() throws Exception {
    mineWithNoTarget().batches.add(shares(0, 1000));
    awaitCounts("1000 accepted, 0 rejected, 0 stale");
  }

  @Test
  void pausesAnswersForItsVersionAndOutlastsJunk() throws Exception {
    mine("");
    pool.awaitShare("100");
    pool.push("mining.stop_mining");
    assertThat(ended.take()).isEqualTo("100");
    long hashes = engine.hashes();
    pool.write(
        "junk\n{\"method\":\"mining.notify\",\"params\":[1]}\n{\"id\":999,\"result\":true}\n");
    pool.push("client.get_version");
    assertThat(pool.await(reply -> !reply.has("method")))
        .hasToString("{\"id\":77,\"result\":\"prosper/test\"}");
    assertThat(engine.hashes()).isEqualTo(hashes);
    pool.newJob(101);
    pool.awaitShare("101");
  }

  @Test
  void rapidJobsAndADroppedConnectionLeaveItHashingOnTheNextPool() throws Exception {
    mine("");
    pool.awaitShare("100");
    for (int job = 101; job <= 300; job++) {
      pool.newJob(job);
    }
    pool.awaitShare("300");
    pool.close();
    spare.awaitShare("100");
    spare.close();
    until(() -> stats.trouble().isPresent() && stats.job().isEmpty());
  }

  @Test
  void anEndlessLineEndsTheConnection() throws Exception {
    mine("");
    pool.awaitShare("100");
    pool.write("x".repeat(PoolConnection.MAX_LINE_BYTES + 1));
    spare.awaitShare("100");
    assertThat(ended).contains("100");
  }

  @Test
  void followsAReconnectOnlyToAConfiguredPool() throws Exception {
    mine("");
    pool.awaitShare("100");
    try (ServerSocket stranger = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      pool.push("client.reconnect", "127.0.0.1", Integer.toString(stranger.getLocalPort()));
      pool.newJob(101);
      pool.awaitShare("101");
      pool.push("client.reconnect", "127.0.0.1", Integer.toString(spare.address().port()), "0");
      spare.awaitShare("100");
      stranger.setSoTimeout(1);
      assertThatThrownBy(stranger::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void registersANewUserAndStopsWhenEveryPoolRefuses() throws Exception {
    pool.knowsUser = false;
    spare.knowsUser = false;
    mine("");
    assertThatThrownBy(mining::get).hasMessageContaining("refuses the login");
    assertThat(engine.hashes()).isZero();
    mine("secret");
    assertThat(pool.await(request -> request.toString().contains("secret")).get("params"))
        .hasToString("[\"me,rig1\",\"secret\",\"secret\",\"FA\"]");
    pool.awaitShare("100");
  }

  private FakeStreamingSearch mineWithNoTarget() throws Exception {
    FakeStreamingSearch engine = new FakeStreamingSearch();
    mine("", engine);
    until(() -> stats.job().isPresent());
    pool.setTarget(0);
    // Its answer shows that the new target has been taken up.
    pool.push("client.get_version");
    pool.await(reply -> !reply.has("method"));
    return engine;
  }

  private static List<Find> shares(int from, int to) {
    ProofOfWork work = new ProofOfWork(ScriptedPool.HASH);
    return IntStream.range(from, to)
        .mapToObj(i -> ByteString.encodeUtf8("n" + i))
        .map(nonce -> new Find(nonce, work.difficulty(Hash.parse("aa".repeat(32)), nonce)))
        .toList();
  }

  private void refuse(FakeStreamingSearch engine, List<Find> shares) throws Exception {
    pool.minuteZero = true;
    engine.batches.add(shares);
    for (int i = 0; i < shares.size(); i++) {
      awaitRefusal();
    }
    pool.minuteZero = false;
  }

  /** Waits only until as many shares are counted, so a wrong count fails at once. */
  private void awaitCounts(String expected) throws InterruptedException {
    long total = Stream.of(expected.split("\\D+")).mapToLong(Long::parseLong).sum();
    until(() -> Stream.of(ShareOutcome.values()).mapToLong(stats::count).sum() >= total);
    assertThat(stats).hasToString(expected);
  }

  private void awaitRefusal() throws Exception {
    pool.await(share -> !share.path("result").asBoolean(true));
  }

  private void mine(String secret) {
    mine(secret, engine);
  }

  private void mine(String secret, StreamingSearch engine) {
    PoolMiner.Setup setup =
        new PoolMiner.Setup(
            List.of(pool.address(), spare.address()),
            new HandshakeCertificates.Builder().build().sslContext(),
            new PoolLogin("me", "rig1", secret, secret, "FA"),
            "prosper/test",
            engine,
            pause,
            InstantSource.system(),
            ended::add);
    mining =
        thread.submit(
            () -> {
              new PoolMiner(setup, stats).run();
              return null;
            });
  }

  private void until(BooleanSupplier condition) throws InterruptedException {
    for (int looks = 0; !condition.getAsBoolean(); looks++) {
      assertThat(looks).as("looks for what never came, with %s", stats).isLessThan(4000);
      Thread.sleep(5);
    }
  }
}
