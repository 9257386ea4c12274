package pegminer.app.ledgerapi;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pegminer.app.text.JsonLines;
import pegminer.ledger.store.GradedRecords;
import pegminer.ledger.store.LedgerReader;
import pegminer.ledger.store.LedgerStore;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The methods for the miners' graded records. */
record MinerMethods(LedgerStore store) {
  ObjectNode graded(JsonNode params) throws RpcFailure, IOException {
    int asked = new NamedParams(params, "height").count("height");
    return store.read(
        ledger -> {
          int height = asked == 0 ? ledger.tip().height() : asked;
          ObjectNode result = JsonLines.object().put("height", height);
          ArrayNode graded = result.putArray("graded");
          for (GradedRecords.Mined record : ledger.records().minedAt(height)) {
            graded
                .addObject()
                .put("entryhash", record.entryHash().toString())
                .put("payout", record.payout())
                .put("nonce", record.nonce().hex())
                .put(
                    "difficulty", new BigInteger(Long.toUnsignedString(record.difficulty().bits())))
                .put("position", record.position())
                .put("minerid", record.minerId())
                .put("address", record.address());
          }
          return result;
        });
  }

  /**
   * A {@code stop} of 0 is the newest block. With a {@code start} of 0, a negative one counts back
   * from there.
   */
  ObjectNode distribution(JsonNode json) throws RpcFailure, IOException {
    NamedParams params = new NamedParams(json, "start", "stop");
    long start = params.number("start", Integer.MIN_VALUE, Long.MAX_VALUE);
    long stop = params.number("stop", Integer.MIN_VALUE, Long.MAX_VALUE);
    int newest = store.read(LedgerReader::tip).height();
    boolean countsBack = start == 0 && stop < 0;
    long from = countsBack ? newest + stop : start;
    long to = countsBack || stop == 0 ? newest : stop;
    if (to < from) {
      throw RpcFailure.internal("stop must not be below start");
    }
    return store.read(
        ledger ->
            distribution(
                ledger.records(),
                Math.max(from, ledger.records().firstWon()),
                Math.min(to, ledger.records().lastWon())));
  }

  private static ObjectNode distribution(GradedRecords records, long from, long to)
      throws IOException {
    List<GradedRecords.Tally> all = records.tallies(from, to);
    ObjectNode result = JsonLines.object().put("startheight", from).put("stopheight", to);
    ObjectNode miners = result.putObject("Miners");
    long allWins = wins(all);
    long allGraded = graded(all);
    all.stream()
        .collect(
            Collectors.groupingBy(GradedRecords.Tally::address, TreeMap::new, Collectors.toList()))
        .forEach(
            (address, own) -> {
              ObjectNode miner = miners.putObject(address);
              // pegnetd joins the ids with commas and splits them again, so an id may come apart.
              own.stream()
                  .flatMap(tally -> Stream.of(tally.minerId().split(",", -1)))
                  .forEach(miner.putArray("identities")::add);
              miner
                  .put("totalwins", wins(own))
                  .put("totalgraded", graded(own))
                  .put("winpercent", (double) wins(own) / (double) allWins)
                  .put("gradedpercent", (double) graded(own) / (double) allGraded);
            });
    return result.put("totalwins", allWins).put("totalgraded", allGraded);
  }

  private static long wins(List<GradedRecords.Tally> tallies) {
    return tallies.stream().mapToLong(GradedRecords.Tally::wins).sum();
  }

  private static long graded(List<GradedRecords.Tally> tallies) {
    return tallies.stream().mapToLong(GradedRecords.Tally::graded).sum();
  }
}
