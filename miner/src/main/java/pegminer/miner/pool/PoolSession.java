package pegminer.miner.pool;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import okio.ByteString;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.factom.Hash;
import pegminer.grader.Difficulty;
import pegminer.miner.net.ServerAddress;
import pegminer.miner.pool.PoolStats.ShareOutcome;
import pegminer.miner.search.Find;
import pegminer.miner.search.Job;
import pegminer.miner.search.NonceRanking;
import pegminer.miner.search.StreamingSearch;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Mining over one connection, from the handshake until it ends. */
final class PoolSession {
  private static final Logger log = LoggerFactory.getLogger(PoolSession.class);
  private static final Difficulty USUAL_TARGET = new Difficulty(0xffff_0000_0000_0000L);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final int MOST_UNANSWERED = 256;

  /**
   * A batch's shares come all at once. This is five times those of the largest, at the usual
   * target.
   */
  private static final int MOST_WAITING = 16_384;

  private static final int MOST_MESSAGE_CHARACTERS = 500;
  private static final int MOST_MESSAGES_A_JOB = 20;
  private static final int SUBSCRIBE = 1;
  private static final int AUTHORIZE = 2;

  private final PoolConnection connection;
  private final PoolMiner.Setup setup;
  private final PoolStats stats;
  private final RefusedShares refused;
  private final String address;
  private final PoolLogin login;
  private final JobLengths jobLengths;
  private final SequencedMap<Integer, Request> unanswered = new LinkedHashMap<>();

  /** Shares that are yet to be sent. */
  private final NonceRanking waiting = new NonceRanking(MOST_WAITING, USUAL_TARGET);

  private int lastId;
  private boolean authorized;
  private boolean hadJob;
  private long highestJob = -1;
  private int messagesShown;
  private Difficulty target = USUAL_TARGET;
  private Optional<ByteString> prefix = Optional.empty();
  private Optional<PoolMessage.Notify> job = Optional.empty();
  private Optional<PoolMessage.Notify> lastHashed = Optional.empty();
  private Optional<Assignment> search = Optional.empty();

  /** The pool does not know the user, or would not register it. */
  static final class LoginRefusedException extends IOException {
    LoginRefusedException() {
      super(
          "it refuses the login; a new user needs pool.password, pool.invite and miner.payout_address");
    }
  }

  private record Request(Instant sent, Optional<PoolMessage.Notify> job) {}

  private record Assignment(PoolMessage.Notify job, ByteString prefix) {}

  PoolSession(
      PoolConnection connection,
      ServerAddress pool,
      PoolMiner.Setup setup,
      PoolStats stats,
      JobLengths jobLengths) {
    this.jobLengths = jobLengths;
    this.connection = connection;
    this.address = pool.toString();
    this.login = setup.login().at(pool);
    this.setup = setup;
    this.stats = stats;
    this.refused = new RefusedShares(stats);
  }

  /** Returns only when the pool sends us to one of the configured addresses. */
  PoolMessage.Reconnect run() throws IOException, InterruptedException {
    try {
      request("mining.subscribe", List.of(setup.agent()));
      request("mining.authorize", login.parameters());
      while (true) {
        Optional<PoolMessage> message = connection.next(BETWEEN_LOOKS);
        if (message.orElse(null) instanceof PoolMessage.Reconnect reconnect
            && setup.configured(reconnect).isPresent()) {
          return reconnect;
        }
        if (message.isPresent()) {
          handle(message.get());
        }
        adjustSearch();
        submitShares();
        Instant overdue = setup.clock().instant().minus(PATIENCE);
        if (!unanswered.isEmpty() && unanswered.firstEntry().getValue().sent().isBefore(overdue)) {
          throw new IOException("it has not answered for " + PATIENCE.toSeconds() + " s");
        }
      }
    } finally {
      job = Optional.empty();
      adjustSearch();
      stats.add(
          ShareOutcome.STALE,
          (int) unanswered.values().stream().filter(request -> request.job().isPresent()).count());
    }
  }

  /** Whether the pool was of any use, so that losing it is no reason to wait. */
  boolean hadJob() {
    return hadJob;
  }

  private void handle(PoolMessage message) throws IOException {
    switch (message) {
      case PoolMessage.Answer answer -> onAnswer(answer);
      case PoolMessage.Notify next -> {
        if (Long.parseLong(next.job()) >= highestJob) {
          messagesShown = Long.parseLong(next.job()) > highestJob ? 0 : messagesShown;
          highestJob = Long.parseLong(next.job());
          jobLengths.onJob(highestJob, setup.clock().instant());
          job = Optional.of(next);
        }
      }
      case PoolMessage.SetTarget set -> {
        target = set.target();
        waiting.setFloor(target);
        search.ifPresent(_ -> setup.engine().setFloor(target));
      }
      case PoolMessage.SetNonce set -> prefix = Optional.of(set.prefix());
      case PoolMessage.StopMining _ -> job = Optional.empty();
      case PoolMessage.GetVersion ask ->
          connection.send(message(ask.id()).put("result", setup.agent()));
      case PoolMessage.ShowMessage show -> say("the pool says: " + show.text());
      case PoolMessage.Reconnect elsewhere ->
          say(
              "the pool sends us to %s:%s, which is not among our pools, so we stay"
                  .formatted(elsewhere.host(), elsewhere.port()));
    }
  }

  private void onAnswer(PoolMessage.Answer answer) throws IOException {
    Request request = unanswered.remove(answer.id());
    if (request == null) {
      return;
    }
    if (request.job().isPresent()) {
      if (answer.success()) {
        stats.add(ShareOutcome.ACCEPTED, 1);
        refused.onAccepted();
      } else if (request.job().equals(job)) {
        refused.onRefused(setup.clock().instant());
      } else {
        stats.add(ShareOutcome.STALE, 1);
      }
    } else if (answer.id() == SUBSCRIBE) {
      if (answer.prefix().isEmpty() && prefix.isEmpty()) {
        throw new IOException("it gives no nonce prefix, so it is not a Prosper pool");
      }
      prefix = prefix.or(answer::prefix);
    } else if (answer.id() == AUTHORIZE) {
      if (!answer.success()) {
        throw new LoginRefusedException();
      }
      authorized = true;
      stats.connected(address);
      log.info("mining for {} as {}", address, login);
    }
  }

  private void adjustSearch() throws IOException {
    Optional<Assignment> wanted =
        job.filter(_ -> authorized && !setup.pause().isPaused())
            .flatMap(notify -> prefix.map(start -> new Assignment(notify, start)));
    StreamingSearch engine = setup.engine();
    if (search.isPresent() && !wanted.equals(search)) {
      engine.cancel();
      engine.takeFinds().forEach(waiting::offer);
    }
    // Under a new prefix, or after a pause, the old shares are still good.
    if (lastHashed.isPresent() && !lastHashed.equals(job)) {
      stats.add(ShareOutcome.STALE, waiting.take(MOST_WAITING).size());
      refused.onJobEnd();
      setup.onJobEnd().accept(lastHashed.get().job());
      lastHashed = Optional.empty();
    }
    if (wanted.equals(search)) {
      return;
    }
    lastHashed = wanted.map(Assignment::job).or(() -> lastHashed);
    search = wanted;
    wanted.ifPresent(
        next ->
            engine.start(
                new Job(
                    Hash.parse(next.job().oprHash()),
                    target,
                    MOST_WAITING,
                    setup.clock().instant().plus(Duration.ofDays(365)),
                    next.prefix(),
                    List.of(),
                    jobLengths.limit())));
    hadJob |= wanted.isPresent();

    stats.working(wanted.map(next -> next.job().job()));
  }

  /** Where the target is so low that the pool cannot keep up, the best shares go. */
  private void submitShares() throws IOException {
    if (search.isEmpty()) {
      return;
    }
    setup.engine().takeFinds().forEach(waiting::offer);
    PoolMessage.Notify current = search.get().job();
    for (Find find : waiting.take(Math.max(0, MOST_UNANSWERED - unanswered.size()))) {
      send(
          "mining.submit",
          List.of(
              login.user(),
              current.job(),
              find.nonce().hex(),
              current.oprHash(),
              Long.toHexString(find.difficulty().bits())),
          Optional.of(current));
    }
  }

  private void request(String method, List<String> params) throws IOException {
    send(method, params, Optional.empty());
  }

  private void send(String method, List<String> params, Optional<PoolMessage.Notify> shareOf)
      throws IOException {
    lastId = lastId == Integer.MAX_VALUE ? AUTHORIZE + 1 : lastId + 1;
    unanswered.put(lastId, new Request(setup.clock().instant(), shareOf));
    connection.send(message(lastId).put("method", method).putPOJO("params", params));
  }

  private static ObjectNode message(int id) {
    return JsonNodeFactory.instance.objectNode().put("id", id);
  }

  private void say(String text) {
    if (messagesShown++ < MOST_MESSAGES_A_JOB) {
      log.info("{}", text.substring(0, Math.min(text.length(), MOST_MESSAGE_CHARACTERS)));
    }
  }
}
