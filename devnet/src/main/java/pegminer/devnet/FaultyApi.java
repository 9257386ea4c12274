package pegminer.devnet;

import java.time.Duration;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pegminer.factom.Hash;
import pegminer.factom.rpc.BlockClock;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** The network's API as one node serves it, with whichever faults that node has now. */
final class FaultyApi implements JsonRpcHandler.Api {
  private static final int BLOCKS_BEHIND = 1000;

  /** Just past the default of {@code factomd.timeout_seconds}. */
  private static final Duration HANG_TIME = Duration.ofSeconds(11);

  private final NodeApi api;
  private final Predicate<Fault> has;
  private final Duration minute;
  private final Consumer<Duration> pause;
  private final SplittableRandom random;
  private final AtomicBoolean justRestarted = new AtomicBoolean();
  private double luck;
  private volatile JsonNode clockWhenFrozen = MissingNode.getInstance();

  /** The connection is to be cut in place of a reply. */
  static final class ConnectionDroppedException extends RuntimeException {
    ConnectionDroppedException() {
      super(null, null, false, false);
    }
  }

  FaultyApi(
      NodeApi api, Predicate<Fault> has, Duration minute, Consumer<Duration> pause, long seed) {
    this.api = api;
    this.has = has;
    this.minute = minute;
    this.pause = pause;
    this.random = new SplittableRandom(seed);
  }

  /** factomd answers as it reads its database again, so its next clock is from a block before. */
  void restart() {
    justRestarted.set(true);
  }

  /** Notes the minute that {@link Fault#FREEZE} stays in. */
  void freeze() {
    clockWhenFrozen = api.call("current-minute", new Params(MissingNode.getInstance()));
  }

  @Override
  public JsonNode call(String method, Params params) {
    double roll = roll(method);
    if (has.test(Fault.DOWN) || has.test(Fault.RESTART)) {
      throw new ConnectionDroppedException();
    }
    if (has.test(Fault.SLOW)) {
      pause.accept(minute.dividedBy(30));
    }
    if (has.test(Fault.DROP) && roll < 1.0 / 3) {
      pause.accept(minute.dividedBy(20));
      throw new ConnectionDroppedException();
    }
    if (has.test(Fault.HANG) && roll > 0.8) {
      pause.accept(HANG_TIME);
      throw new ConnectionDroppedException();
    }
    JsonNode result = api.call(method, params);
    if (has.test(Fault.LOST_REPLY) && method.matches("(commit|reveal)-.*") && roll >= 0.5) {
      throw new ConnectionDroppedException();
    }
    return switch (method) {
      case "raw-data" -> spoilBytes(result.asObject(), "data", params.hash("hash"));
      case "entry" -> spoilBytes(result.asObject(), "chainid", params.hash("hash"));
      case "entry-block" -> {
        spoilBytes(result.get("entrylist").get(0).asObject(), "entryhash", params.hash("keymr"));
        yield result;
      }
      case "current-minute" -> spoilHeights(spoilClock(delayClock(result.asObject())));
      case "heights" -> spoilHeights(result.asObject());
      default -> result;
    };
  }

  /** Entries are fetched side by side, so they share a roll: their order must not matter. */
  private synchronized double roll(String method) {
    if (!method.matches("raw-data|entry|entry-block")) {
      luck = random.nextDouble();
    }
    return luck;
  }

  private JsonNode spoilBytes(ObjectNode result, String field, Hash hash) {
    if (has.test(Fault.LAG) && api.isEntry(hash) && hash.bytes().getByte(0) % 4 == 0) {
      throw RpcError.notFound("Object");
    }
    if (has.test(Fault.CORRUPT)) {
      byte[] bytes = HexFormat.of().parseHex(result.get(field).asString());
      bytes[bytes.length / 2] ^= 1;
      result.put(field, HexFormat.of().formatHex(bytes));
    }
    return result;
  }

  private ObjectNode delayClock(ObjectNode clock) {
    if (!has.test(Fault.FOLLOWER_LAG)) {
      return clock;
    }
    long start = clock.get("currentminutestarttime").asLong() + minute.dividedBy(8).toNanos();
    if (clock.get("currenttime").asLong() >= start) {
      return clock.put("currentminutestarttime", start);
    }
    int leaderMinute = clock.get("minute").asInt();
    change(clock, height -> leaderMinute == 0 ? height - 1 : height, "leaderheight");
    change(clock, height -> leaderMinute == 1 ? height - 1 : height, "directoryblockheight");
    return clock
        .put("minute", Math.floorMod(leaderMinute - 1, BlockClock.MINUTES))
        .put("currentminutestarttime", start - minute.toNanos());
  }

  private ObjectNode spoilClock(ObjectNode result) {
    if (justRestarted.getAndSet(false)) {
      int loaded = result.get("directoryblockheight").asInt() - 1;
      return result
          .put("leaderheight", loaded)
          .put("directoryblockheight", loaded)
          .put("minute", 0);
    }
    return has.test(Fault.FREEZE)
        ? clockWhenFrozen.deepCopy().asObject().set("currenttime", result.get("currenttime"))
        : result;
  }

  private JsonNode spoilHeights(ObjectNode result) {
    if (has.test(Fault.BEHIND)) {
      change(
          result,
          height -> Math.max(0, height - BLOCKS_BEHIND),
          "directoryblockheight",
          "entryblockheight",
          "entryheight");
    }
    if (has.test(Fault.LOADING)) {
      change(result, _ -> 0, "directoryblockheight", "entryblockheight", "leaderheight", "minute");
    }
    return result;
  }

  private static void change(ObjectNode result, IntUnaryOperator change, String... fields) {
    Stream.of(fields)
        .filter(result::has)
        .forEach(field -> result.put(field, change.applyAsInt(result.get(field).asInt())));
  }
}
