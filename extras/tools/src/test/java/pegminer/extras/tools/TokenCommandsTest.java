package pegminer.extras.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.fat.FatdClientTest;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.support.Samples;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.support.Transcript;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class TokenCommandsTest {
  private static final FactoidAddress B = FatdClientTest.B.address();
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);
  private Transcript fatd;
  private ObjectNode progress;

  @BeforeEach
  void start() throws IOException {
    List<JsonNode> recorded = Transcript.read("fatd");
    progress = Transcript.results(recorded, "get-sync-status").getFirst().asObject();
    fatd = new Transcript(recorded);
    shell.environment.put("FACTOM_TOOLS_FATD", fatd.url().toString());
    shell.environment.put("A", FatdClientTest.A.secret());
  }

  @AfterEach
  void stop() {
    fatd.close();
  }

  @Test
  void queriesUseTheTokensOwnPrecision() {
    assertThat(shell.run("token show ? --json", FatdClientTest.GOLD_NAME).field("circulating"))
        .isEqualTo("499.99");
    assertThat(
            shell.run("token balance ? --token ? --json", B, FatdClientTest.GOLD).field("balance"))
        .isEqualTo("12.5");
    assertThat(shell.run("token history ? --address ? --json", FatdClientTest.GOLD, B).lines())
        .map(line -> line.path("to").path(B.toString()).asString() + " " + line.path("metadata"))
        .containsExactly("12.5 {\"for\":\"lunch\"}");
    assertThat(shell.run("token pieces ? --owner ? --json", FatdClientTest.ART, B).lines())
        .map(line -> line.path("id").intValue())
        .containsExactly(2, 3);
    assertThat(shell.run("token list").succeeded().out()).contains("gold", "art");
  }

  @Test
  void aTransferIsPaidForOnlyOnceFatdAcceptsIt() throws IOException {
    network.save(FatdClientTest.GOLD_NAME.firstEntry());
    long before = network.spent();
    String send =
        "token send " + FatdClientTest.GOLD + " ? --from env:A --to " + B + " --yes --json";
    shell.run(send, "0.01").failed(1, "behind or on another network");
    progress.put("syncheight", network.node.savedHeight());
    shell.run(send, "0.001").failed(2, "more than 2 decimal places");
    shell.run(send, "10000").failed(1, "insufficient balance");
    assertThat(network.spent()).isEqualTo(before);
    assertThat(shell.run(send, "0.01").field("entry_hash"))
        .isEqualTo(FatdClientTest.payment(1).hash().toString());
    assertThat(network.spent()).isEqualTo(before + 1);
  }

  @Test
  void aTokenIsIssuedOnceWhateverStrangersPutOnItsChain() throws IOException {
    Entry forged =
        new Entry(
            FatdClientTest.GOLD,
            List.of(
                Samples.utf8("1"),
                SampleIdentity.secrets().firstKey().sign(ByteString.EMPTY).rcd(),
                ByteString.of(new byte[64])),
            Samples.utf8("{\"type\":\"FAT-0\",\"supply\":1}"));
    network.save(
        SampleIdentity.secrets().chains().getFirst(),
        FatdClientTest.GOLD_NAME.firstEntry(),
        forged);
    String issue = "token issue ? --key ? --supply ? --yes --json";
    assertThat(shell.run(issue, FatdClientTest.GOLD_NAME, SampleIdentity.FILE, 5).field("credits"))
        .isEqualTo("1");
    shell.run(issue, FatdClientTest.GOLD_NAME, SampleIdentity.FILE, 6).failed(1, "issued already");
  }
}
