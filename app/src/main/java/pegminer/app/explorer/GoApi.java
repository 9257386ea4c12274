package pegminer.app.explorer;

import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import okio.ByteString;
import org.slf4j.LoggerFactory;
import pegminer.app.monitoring.WebServer;
import pegminer.app.report.Performance;
import pegminer.app.report.Reports;
import pegminer.app.report.Reports.Range;
import pegminer.app.report.StoredRecord;
import pegminer.console.http.Reply;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.GradedBlock;
import pegminer.grader.Opr;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The Go miner's {@code POST /v1}, answered from the block store. */
public final class GoApi implements WebServer.Handler {
  private static final int MOST_BLOCKS = 10;
  private static final int MOST_RECORDS = 500;

  private final Reports reports;
  private final Hash chain;
  private final Supplier<Optional<Integer>> leaderHeight;

  /** Some answers read the whole store, and the cores are for hashing. */
  private final Semaphore turns = new Semaphore(2);

  private enum Problem {
    METHOD(1, "Method Not Found"),
    PARAMETERS(2, "Invalid parameters"),
    JSON(3, "Unable to parse JSON body"),
    INTERNAL(4, "Internal error");

    private final int code;
    private final String reason;

    Problem(int code, String reason) {
      this.code = code;
      this.reason = reason;
    }
  }

  private static final class ApiException extends Exception {
    private final Problem problem;

    ApiException(Problem problem) {
      super(problem.reason, null, false, false);
      this.problem = problem;
    }
  }

  public GoApi(Reports reports, Hash chain, Supplier<Optional<Integer>> leaderHeight) {
    this.reports = reports;
    this.chain = chain;
    this.leaderHeight = leaderHeight;
  }

  @Override
  public Reply answer(ByteString body) {
    ObjectNode reply = object().putNull("result").putNull("error");
    try {
      JsonNode request = parse(body);
      if (!turns.tryAcquire(10, TimeUnit.SECONDS)) {
        return Reply.text(503, "too many requests at once; try again");
      }
      try {
        reply.set("result", call(request.path("method").stringValue(""), request.path("params")));
      } finally {
        turns.release();
      }
    } catch (ApiException e) {
      fail(reply, e.problem);
    } catch (IOException | InterruptedException e) {
      LoggerFactory.getLogger(GoApi.class).warn("the API failed: {}", e.getMessage());
      fail(reply, Problem.INTERNAL);
    }
    return Reply.json(reply);
  }

  private ObjectNode call(String method, JsonNode params) throws ApiException, IOException {
    return switch (method) {
      case "performance" -> performance(params);
      case "balance" -> balance(text(params, "address", ".*"));
      case "chainid" -> object().put("chain_id", chain.toString());
      case "leaderheight" -> only("leader_height", leaderHeight.get().filter(height -> height > 0));
      case "all-oprs" -> allBlocks(params);
      case "current-oprs" -> only("opr_block", reports.newest().map(GoApi::block));
      case "oprs-by-height" ->
          only(
              "opr_block",
              reports
                  .block(
                      number(params, "height", Problem.PARAMETERS)
                          .orElseThrow(() -> new ApiException(Problem.PARAMETERS)))
                  .map(GoApi::block));
      case "oprs-by-id" -> recordsById(params);
      case "opr-by-hash" -> recordAt(text(params, "hash", "\\p{XDigit}{64}"));
      case "opr-by-shorthash" -> recordAt(text(params, "hash", "\\p{XDigit}{16}"));
      case "winners" -> only("winners", winners());
      case "winner" -> only("winner", winners().map(List::getFirst));
      case "winning-opr" -> {
        Optional<List<String>> winners = winners();
        yield winners.isEmpty() ? object() : recordAt(winners.get().getFirst());
      }
      default -> throw new ApiException(Problem.METHOD);
    };
  }

  private ObjectNode performance(JsonNode params) throws ApiException, IOException {
    JsonNode asked = params.path("block_range");
    Optional<Integer> start = number(asked, "start", Problem.JSON);
    Optional<Integer> end = number(asked, "end", Problem.JSON);
    if ((params.hasNonNull("miner_id") && !params.get("miner_id").isString())
        || (params.hasNonNull("block_range") && !asked.isObject())) {
      throw new ApiException(Problem.JSON);
    }
    String miner = text(params, "miner_id", "(?s).+");
    int leader =
        leaderHeight.get().orElse(reports.newest().map(block -> block.rules().height()).orElse(0));
    int first = start.map(height -> height < 0 ? Math.max(0, leader + height) : height).orElse(-1);
    Range range = new Range(first, end.orElse(leader));
    if (range.from() < 0 || range.from() > range.to()) {
      throw new ApiException(Problem.PARAMETERS);
    }
    Performance found = reports.performance(miner, range, _ -> true);
    ObjectNode result = object();
    result.putObject("block_range").put("start", range.from()).put("end", range.to());
    result.put("submissions", found.submissions()).put("rewards", found.reward().units());
    result.set(
        "difficulty_placements", places(found.byDifficulty(), IntStream.of(1, 5, 10, 25, 50)));
    return result.set(
        "grading_placements",
        places(found.byGrade(), IntStream.rangeClosed(1, Performance.PLACES)));
  }

  private ObjectNode balance(String text) throws IOException {
    Optional<Map.Entry<String, FactoidAddress>> address = AssetAddress.parse(text);
    long balance =
        address.isEmpty()
            ? -1
            : address.get().getKey().endsWith("PEG")
                ? reports
                    .winnings(address.get().getValue(), Range.ALL)
                    .reward()
                    .units()
                    .longValueExact()
                : 0;
    return only("balance", Optional.of(balance).filter(amount -> amount != 0));
  }

  private ObjectNode allBlocks(JsonNode params) throws ApiException, IOException {
    Page page = Page.of(params, MOST_BLOCKS);
    List<Integer> heights = reports.heights(Range.ALL);
    List<JsonNode> blocks = new ArrayList<>();
    for (int height : heights.stream().skip(page.offset()).limit(page.limit() + 1L).toList()) {
      reports.block(height).map(GoApi::block).ifPresent(blocks::add);
    }
    return page.result("opr_blocks", blocks);
  }

  private ObjectNode recordsById(JsonNode params) throws ApiException, IOException {
    Page page = Page.of(params, MOST_RECORDS);
    String id = text(params, "miner_id", "(?s).+");
    List<JsonNode> records = new ArrayList<>();
    AtomicInteger seen = new AtomicInteger();
    reports.recordsBy(
        id,
        Range.ALL,
        stored -> {
          if (stored.record().opr().minerId().equals(id)
              && seen.getAndIncrement() >= page.offset()) {
            records.add(record(stored));
          }
          return records.size() <= page.limit();
        });
    return page.result("oprs", records);
  }

  private ObjectNode recordAt(String hash) throws IOException {
    return only("opr", reports.entry(hash).flatMap(Reports.Found::stored).map(GoApi::record));
  }

  private Optional<List<String>> winners() throws IOException {
    return reports.newest().map(GradedBlock::winners).filter(winners -> !winners.contains(""));
  }

  private record Page(int offset, int limit) {
    static Page of(JsonNode params, int most) throws ApiException {
      Page page =
          new Page(
              number(params, "offset", Problem.PARAMETERS).orElse(0),
              number(params, "limit", Problem.PARAMETERS).orElse(most));
      if (page.offset < 0 || page.limit < 1 || page.limit > most) {
        throw new ApiException(Problem.PARAMETERS);
      }
      return page;
    }

    /** {@code items} holds one more than the limit if there is another page. */
    ObjectNode result(String key, List<JsonNode> items) {
      ObjectNode result =
          only(
              key,
              Optional.of(items.stream().limit(limit).toList()).filter(list -> !list.isEmpty()));
      return items.size() > limit ? result.put("next_offset", offset + limit) : result;
    }
  }

  private static JsonNode block(GradedBlock block) {
    List<StoredRecord> all = StoredRecord.allIn(block);
    ObjectNode json = object();
    json.putArray("OPRs").addAll(all.stream().map(GoApi::record).toList());
    json.putArray("GradedOPRs")
        .addAll(
            all.stream()
                .filter(s -> s.place().isPresent())
                .sorted(Comparator.comparing(s -> s.place().orElseThrow()))
                .map(GoApi::record)
                .toList());
    return json.put("Dbht", block.rules().height())
        .put("TotalNumberRecords", block.valid().size())
        .put("EmptyOPRBlock", block.graded().isEmpty());
  }

  private static JsonNode record(StoredRecord stored) {
    Opr opr = stored.record().opr();
    return object()
        .put("coinbase", opr.address())
        .put("dbht", opr.height())
        .putPOJO("winners", opr.previousWinners())
        .put("minerid", opr.minerId())
        .putPOJO("assets", stored.prices());
  }

  private static ObjectNode places(Performance.Places places, IntStream buckets) {
    ObjectNode json = object().put("count", places.count()).put("sum", places.sum());
    buckets.forEach(place -> json.put(Integer.toString(place), places.within(place)));
    return json;
  }

  /** As in Go, a key with nothing to say is left out. */
  private static ObjectNode only(String key, Optional<?> value) {
    return value.map(present -> object().putPOJO(key, present)).orElseGet(GoApi::object);
  }

  private static String text(JsonNode params, String name, String pattern) throws ApiException {
    return params
        .path(name)
        .stringValueOpt()
        .filter(text -> text.matches(pattern))
        .orElseThrow(() -> new ApiException(Problem.PARAMETERS));
  }

  private static Optional<Integer> number(JsonNode params, String name, Problem ifMistyped)
      throws ApiException {
    if (!params.hasNonNull(name)) {
      return Optional.empty();
    }
    if (!params.get(name).isIntegralNumber()) {
      throw new ApiException(ifMistyped);
    }
    return Optional.of(
        params
            .get(name)
            .bigIntegerValue()
            .min(BigInteger.valueOf(Integer.MAX_VALUE))
            .max(BigInteger.valueOf(-Integer.MAX_VALUE))
            .intValue());
  }

  private static JsonNode parse(ByteString body) throws ApiException {
    try {
      JsonNode request = JsonMapper.shared().readTree(body.toByteArray());
      if (request.isObject()) {
        return request;
      }
    } catch (JacksonException | NumberFormatException _) {
      // Refused below.
    }
    throw new ApiException(Problem.JSON);
  }

  private static void fail(ObjectNode reply, Problem problem) {
    reply
        .putObject("error")
        .put("code", problem.code)
        .put("reason", problem.reason)
        .putNull("data");
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
