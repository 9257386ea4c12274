package pegminer.app.explorer;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pegminer.app.monitoring.WebServer;
import pegminer.app.report.Performance;
import pegminer.app.report.Reports;
import pegminer.app.report.StoredRecord;
import pegminer.app.text.JsonLines;
import pegminer.console.http.Reply;
import pegminer.factom.FactoidAddress;
import pegminer.grader.GradedBlock;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.miner.opr.Consensus;
import pegminer.miner.opr.OwnRecords;
import pegminer.miner.round.RecordOutcome;
import pegminer.text.SafeText;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The dashboard's pages of a block, a record, a miner and an asset, from the stored chain. */
public final class Explorer {
  /** A day of ten-minute blocks. The reports have the rest. */
  private static final int RECENT_BLOCKS = 144;

  private static final int MOST_RECORDS_LISTED = 200;

  private static final int MOST_ID_CHARACTERS = 64;

  private final Reports reports;
  private final Supplier<FactoidAddress> payout;

  @FunctionalInterface
  private interface Page {
    Optional<ObjectNode> of(String id) throws IOException;
  }

  private record PriceRow(String asset, double price, @Nullable Double consensus) {}

  private record Point(int height, @Nullable Double consensus, @Nullable Double ours) {}

  public Explorer(Reports reports, Supplier<FactoidAddress> payout) {
    this.reports = reports;
    this.payout = payout;
  }

  public void serveOn(WebServer server) {
    Map.<String, Page>of(
            "block",
            this::block,
            "record",
            this::record,
            "miner",
            this::miner,
            "asset",
            this::asset)
        .forEach(
            (kind, page) -> server.getUnder("/explorer/" + kind + "/", id -> answer(page, id)));
  }

  /** One at a time, since they share a connection to the store. */
  private synchronized Reply answer(Page page, String id) throws IOException {
    return page.of(id)
        .map(Reply::json)
        .orElseGet(() -> Reply.text(404, "it is not among the stored blocks"));
  }

  private Optional<ObjectNode> block(String height) throws IOException {
    Optional<GradedBlock> found =
        height.matches("\\d{1,9}") ? reports.block(Integer.parseInt(height)) : Optional.empty();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    GradedBlock block = found.get();
    ObjectNode json =
        JsonLines.object()
            .put("height", block.rules().height())
            .put("entries", block.entries().size())
            .put("valid", block.valid().size());
    StoredRecord.allIn(block).stream()
        .sorted(Comparator.comparing(stored -> stored.place().orElse(Integer.MAX_VALUE)))
        .limit(MOST_RECORDS_LISTED)
        .map(this::row)
        .forEach(json.putArray("records")::add);
    return Optional.of(json);
  }

  private Optional<ObjectNode> record(String hash) throws IOException {
    Optional<Reports.Found> found =
        hash.matches("\\p{XDigit}{16}|\\p{XDigit}{64}") ? reports.entry(hash) : Optional.empty();
    return found.map(this::record);
  }

  private ObjectNode record(Reports.Found entry) {
    ObjectNode json = entry.stored().map(this::row).orElseGet(JsonLines::object);
    Map<String, Double> consensus = Consensus.ofWinners(entry.block());
    ArrayNode prices = json.putArray("prices");
    entry
        .stored()
        .map(StoredRecord::prices)
        .orElse(Map.of())
        .forEach(
            (asset, dollars) -> prices.addPOJO(new PriceRow(asset, dollars, consensus.get(asset))));
    return json.put("height", entry.block().rules().height())
        .put("hash", entry.entryHash().toString())
        .put("why", RecordOutcome.explain(entry.entryHash(), entry.block()));
  }

  private Optional<ObjectNode> miner(String idOrAddress) throws IOException {
    if (idOrAddress.isEmpty()) {
      return Optional.empty();
    }
    Reports.Range recent = recent();
    Deque<ObjectNode> newestFirst = new ArrayDeque<>();
    Performance total =
        reports.performance(
            idOrAddress,
            recent,
            stored -> {
              newestFirst.addFirst(row(stored));
              if (newestFirst.size() > MOST_RECORDS_LISTED) {
                newestFirst.removeLast();
              }
              return true;
            });
    ObjectNode json =
        JsonLines.object()
            .put("miner", SafeText.of(idOrAddress))
            .put("from", recent.from())
            .put("to", recent.to())
            .put("submissions", total.submissions())
            .put("won", total.won())
            .put("reward", total.reward().units());
    json.putArray("records").addAll(newestFirst);
    return Optional.of(json);
  }

  private Optional<ObjectNode> asset(String ticker) throws IOException {
    if (Stream.of(OprVersion.values()).noneMatch(version -> version.assets().contains(ticker))) {
      return Optional.empty();
    }
    ObjectNode json = JsonLines.object().put("asset", ticker);
    ArrayNode points = json.putArray("points");
    for (int height : reports.heights(recent())) {
      reports.block(height).ifPresent(block -> points.addPOJO(point(block, ticker)));
    }
    return Optional.of(json);
  }

  private Point point(GradedBlock block, String ticker) {
    Optional<StoredRecord> ours =
        StoredRecord.allIn(block).stream().filter(this::isOurs).findFirst();
    return new Point(
        block.rules().height(),
        Consensus.ofWinners(block).get(ticker),
        ours.map(stored -> stored.prices().get(ticker)).orElse(null));
  }

  private Reports.Range recent() throws IOException {
    int newest = reports.newest().map(block -> block.rules().height()).orElse(0);
    return new Reports.Range(Math.max(0, newest - RECENT_BLOCKS + 1), newest);
  }

  private ObjectNode row(StoredRecord stored) {
    PriceRecord record = stored.record();
    return JsonLines.object()
        .put("height", stored.block().rules().height())
        .put("hash", record.entryHash().toString())
        .put("place", stored.place().orElse(null))
        .put("outcome", RecordOutcome.ofValid(stored.place(), stored.block()).toString())
        .put("difficulty", record.difficulty().toString())
        .put("payout", stored.payout().units())
        .put("miner", shortened(record.opr().minerId()))
        .put("address", SafeText.of(record.opr().address()))
        .put("ours", isOurs(stored));
  }

  private boolean isOurs(StoredRecord stored) {
    return new OwnRecords(payout.get()).test(stored.record());
  }

  public static String shortened(String id) {
    return SafeText.of(
        id.length() > MOST_ID_CHARACTERS ? id.substring(0, MOST_ID_CHARACTERS) + "..." : id);
  }
}
