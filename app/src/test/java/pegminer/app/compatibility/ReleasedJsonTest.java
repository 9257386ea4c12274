package pegminer.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.cli.ScriptedPegnetd;
import pegminer.app.cli.Terminal;
import pegminer.console.released.Listing;
import pegminer.devnet.Devnet;
import pegminer.factom.Hash;
import pegminer.ledger.RecordedNode;
import pegminer.miner.farm.FarmMessages;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the JSON keys and CSV columns of the commands that end by themselves to the release. */
@Tag("integration")
class ReleasedJsonTest {

  @TempDir Path home;
  private final Listing listing = new Listing();
  private Terminal terminal;
  private Devnet devnet;

  private void start(int history) throws IOException {
    devnet =
        new Devnet(new Devnet.Plan(0, 1, Duration.ofMinutes(10), history, 1), Terminal.TEN_BITS);
    terminal = new Terminal(home);
    terminal.use(devnet);
    terminal.useKeys();
    terminal.environment.put("FS", Terminal.PAYOUT_KEY);
  }

  @AfterEach
  void stop() {
    if (devnet != null) {
      devnet.close();
    }
  }

  @Test
  void reportsAndTools() throws IOException {
    start(2);
    list("sync", "--full");
    list("grade", "--height 3");
    JsonNode winner = list("block", "3");
    String hash = winner.get("entry_hash").asString();
    list("record", hash);
    list("decode", hash);
    list("records", "rival1");
    list("performance", "rival1");
    list("rewards", winner.get("address").asString());
    list("prices", "");
    list("sources", "");
    list("config show", "");
    list("bench", "--table-bits 10 --threads 1 --seconds 1");
    terminal
        .run("doctor --json")
        .out()
        .lines()
        .forEach(line -> listing.addKeys("doctor", JsonMapper.shared().readTree(line)));
    listColumns(
        "csv minerstats",
        "csv pricestats 3",
        "block --csv",
        "records rival1 --csv",
        "performance rival1 --csv");
    FarmMessages.samples()
        .map(JsonMapper.shared()::readTree)
        .forEach(
            message ->
                listing.addKeys(
                    message.has("finds")
                        ? "farm report"
                        : message.has("active") ? "farm coordinators" : "farm job",
                    message));
    listing.assertKeepsAllOf("json-reports.txt");
  }

  @Test
  void theWallet() throws IOException {
    start(144);
    list("address new", "fa " + home.resolve("key"));
    list("address show", home.resolve("key").toString());
    list("credits buy", "100 --yes --from env:FS");
    list("credits balance", "");
    list("credits balance", Terminal.PAYOUT);
    list("chains init", "--yes");
    String chain = list("chains id", "PegNet TestNet-pM7 Miners").get("chain_id").asString();
    list(
        "entry get",
        list("entry add", "--yes --ext-id a --content b --chain " + chain)
            .get("entry_hash")
            .asString());
    try (ScriptedPegnetd pegnetd = new ScriptedPegnetd()) {
      terminal.environment.put("PEGMINER_PEGNETD_URL", pegnetd.address());
      pegnetd.isAt(145, 145);
      pegnetd.answer("get-pegnet-balances", "'result':{'PEG':100000000}");
      pegnetd.answer("get-pegnet-rates", "'result':{'PEG':1,'pUSD':1}");
      pegnetd.answer("get-transaction-status", "'result':{'height':7,'executed':7}");
      list("convert", "1 PEG pUSD --yes --from env:FS");
      list(
          "decode",
          list("send", "1 PEG --yes --from env:FS --to " + Terminal.PAYOUT)
              .get("entry_hash")
              .asString());
      list("balance", "");
      list("rates", "");
      list("tx status", Hash.ZERO.toString());
    }
    listing.assertKeepsAllOf("json-wallet.txt");
  }

  @Test
  void theLedger() throws Exception {
    try (RecordedNode node = new RecordedNode()) {
      terminal = new Terminal(home);
      terminal.use(node);
      terminal.run("ledger --once");
      JsonNode stake = list("stakes", "--block 21");
      String holder = stake.get("payee").asString();
      String hash = stake.get("entry_hash").asString();
      list("record", hash);
      list("decode", RecordedNode.chain().at("/raw/" + hash).asString());
      for (String command : List.of("balance", "history", "rewards")) {
        list(command, holder);
      }
      list("supply", "");
      listColumns("stakes --block 21 --csv", "history --csv " + holder, "rewards --csv " + holder);
    }
    listing.assertKeepsAllOf("json-ledger.txt");
  }

  private void listColumns(String... commands) {
    for (String command : commands) {
      List<String> columns =
          List.of(terminal.run(command).out().lines().findFirst().orElseThrow().split(",", -1));
      for (int i = 0; i < columns.size(); i++) {
        listing.add(
            "%s column %02d %s"
                .formatted(command.replaceFirst(" FA\\w+", ""), i + 1, columns.get(i)));
      }
    }
  }

  /** Returns the first line. */
  private JsonNode list(String command, String arguments) {
    List<JsonNode> lines = terminal.run((command + " --json " + arguments).strip()).lines();
    assertThat(lines).as(command).isNotEmpty();
    lines.forEach(line -> listing.addKeys(command, line));
    return lines.getFirst();
  }
}
