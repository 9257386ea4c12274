package pegminer.extras.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.support.Samples;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.support.Transcript;
import pegminer.factom.Hash;

class IdentityCommandsTest {
  private static final Hash IDENTITY = Samples.identity().chainId();
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private ToolShell shell;

  @BeforeEach
  void openAShell() {
    shell = new ToolShell(network);
  }

  @Test
  void anIdentityIsRegisteredOnceAndThenUpdated() throws IOException {
    String register = "identity register ? --anchor-key " + "ab".repeat(20) + " --json";
    assertThat(shell.run(register + " --dry-run", Samples.IDENTITY_FILE).field("credits"))
        .isEqualTo("38");
    shell.run(register, Samples.IDENTITY_FILE).failed(2, "add --yes");
    assertThat(network.spent()).isZero();

    shell.run(register + " --yes", Samples.IDENTITY_FILE).succeeded();
    shell.run("identity show ?", IDENTITY).failed(1, "in no saved block yet");
    assertThat(shell.run(register + " --yes", Samples.IDENTITY_FILE).field("credits"))
        .isEqualTo("0");
    network.save();
    assertThat(shell.run(register + " --yes", Samples.IDENTITY_FILE).field("credits"))
        .isEqualTo("0");
    assertThat(network.spent()).isEqualTo(38);

    shell
        .run("identity update ? --key ? --efficiency 12.5 --yes", IDENTITY, Samples.IDENTITY_FILE)
        .succeeded();
    network.save();
    assertThat(shell.run("identity show ?", IDENTITY).succeeded().out())
        .containsPattern("efficiency +12.50")
        .containsPattern("lacks +nothing");
  }

  @Test
  void authoritiesComeFromARealNodeOnly() throws IOException {
    shell.run("identity authorities").failed(1, "needs a real factomd");
    try (Transcript node = new Transcript(Transcript.read("authorities"))) {
      assertThat(shell.run("identity authorities --json --node ?", node.url()).lines())
          .map(
              server ->
                  server.path("role").asString()
                      + " "
                      + server.path("management_chain").asString("none"))
          .containsExactly("federated none", "audit " + Samples.identity().managementChainId());
    }
  }
}
