package pegminer.extras.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import pegminer.console.input.ThisProcess;
import pegminer.console.released.CommandTree;
import pegminer.console.released.JavaApi;
import pegminer.console.released.Listing;
import pegminer.extras.fat.FatdClient;
import pegminer.extras.fat.FatdClientTest;
import pegminer.extras.identity.Identity;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.objectdb.ObjectDatabase;
import pegminer.extras.p2p.LightPeer;
import pegminer.extras.p2p.ScriptedNode;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.support.Transcript;
import pegminer.extras.wasm.ContractReplay;
import pegminer.extras.wasm.SampleContracts;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds the extras to their released libraries, commands, JSON keys and routes. */
@Isolated
class ReleasedExtrasTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);
  private final Listing listing = new Listing();

  @Test
  void libraries() throws Exception {
    for (Class<?> member :
        List.of(
            Identity.class,
            LightPeer.class,
            FatdClient.class,
            ObjectDatabase.class,
            ContractReplay.class)) {
      JavaApi.listModuleOf(member, listing);
    }
    listing.assertKeepsAllOf("extras-java-api.txt");
  }

  @Test
  void commands() throws IOException {
    CommandTree.list(FactomTools.commands(ThisProcess.read()), listing);
    listing.assertKeepsAllOf("extras-commands.txt");
  }

  @Test
  void jsonKeys(@TempDir Path folder) throws IOException {
    listIdentities();
    listTokens();
    listObjects();
    listContracts(folder);
    listPeers();
    listing.assertKeepsAllOf("extras-json.txt");
  }

  @Test
  void routes() throws Exception {
    try (ServedObjects server = new ServedObjects(shell, "--pending --max-credits 99 --yes")) {
      for (String request :
          List.of(
              "POST /object/a {'n':1}",
              "PATCH /object/a {'$inc':{'n':1}}",
              "GET /object/a ",
              "GET /object/b ",
              "GET /object?query=%7B%7D ",
              "GET /objects?query=%7B%7D ")) {
        String[] parts = request.split(" ", -1);
        String[] reply = server.ask(parts[0], parts[1], parts[2]).split(" ", 2);
        String route = parts[0] + " /api/v1/db/db" + parts[1] + " " + reply[0];
        listing.add(route);
        listing.addKeys(route, JsonMapper.shared().readTree(reply[1]));
      }
    }
    listing.assertKeepsAllOf("extras-routes.txt");
  }

  private void listIdentities() throws IOException {
    Hash identity = SampleIdentity.secrets().chainId();
    list("identity register ? --yes --anchor-key " + "ab".repeat(20), SampleIdentity.FILE);
    network.save();
    list("identity update ? --key ? --efficiency 12.5 --yes", identity, SampleIdentity.FILE);
    network.save();
    list("identity show ?", identity);
    try (Transcript node = new Transcript(Transcript.read("authorities"))) {
      list("identity authorities --node ?", node.url());
    }
  }

  private void listTokens() throws IOException {
    List<JsonNode> recorded = Transcript.read("fatd");
    list("token issue ? --key ? --supply 5 --yes", FatdClientTest.GOLD_NAME, SampleIdentity.FILE);
    network.save();
    Transcript.results(recorded, "get-sync-status")
        .getFirst()
        .asObject()
        .put("syncheight", network.node.savedHeight());
    try (Transcript fatd = new Transcript(recorded)) {
      FactoidAddress holder = FatdClientTest.B.address();
      shell.environment.put("FACTOM_TOOLS_FATD", fatd.url().toString());
      shell.environment.put("A", FatdClientTest.A.secret());
      list("token list");
      list("token show ?", FatdClientTest.GOLD_NAME);
      list("token balance ? --token ?", holder, FatdClientTest.GOLD);
      list("token history ? --address ?", FatdClientTest.GOLD, holder);
      list("token pieces ? --owner ?", FatdClientTest.ART, holder);
      list("token send ? 0.01 --from env:A --to ? --yes", FatdClientTest.GOLD, holder);
    }
  }

  private void listObjects() throws IOException {
    list("object commit people ada ? --yes", "{'age': 36}");
    list("object update people ada ? --yes", "{'$inc': {'age': 1}}");
    network.save();
    list("object metadata people ada");
    list("object query people");
  }

  private void listContracts(Path folder) throws IOException {
    Path code =
        Files.write(folder.resolve("c.wasm"), SampleContracts.counter().code().toByteArray());
    String contract =
        list("contract publish ? --abi ? --yes", code, SampleContracts.COUNTER_ABI)
            .field("chain_id");
    String call = list("contract call ? add 5 --yes", contract).field("entry_hash");
    network.save();
    list("contract simulate ? add 3", contract);
    list("contract result ? ?", contract, call);
    list("contract history ?", contract);
    list("contract show ?", contract);
  }

  private void listPeers() throws IOException {
    for (String command : List.of("p2p peers", "p2p listen")) {
      try (ScriptedNode peer = new ScriptedNode();
          Transcript node = new Transcript(Transcript.read("authorities"))) {
        String authorities = command.endsWith("listen") ? " --node " + node.url() : "";
        CompletableFuture<ToolShell.Result> run =
            shell.start(command + authorities + " --json --seconds 2 --peer ?", peer.address());
        peer.acceptAndPlay(ScriptedNode.recordedStream());
        run.join().lines().forEach(line -> listing.addKeys(command, line));
      }
    }
  }

  private ToolShell.Result list(String line, Object... values) {
    ToolShell.Result result = shell.run(line + " --json", values);
    result
        .lines()
        .forEach(json -> listing.addKeys(line.replaceFirst("^(\\S+ \\S+).*", "$1"), json));
    return result;
  }
}
