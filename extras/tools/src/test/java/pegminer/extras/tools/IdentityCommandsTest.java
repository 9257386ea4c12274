package pegminer.extras.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.identity.Identity;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.identity.IdentitySigner;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.identity.ServerSettings;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.support.Transcript;
import pegminer.factom.Hash;
import tools.jackson.databind.json.JsonMapper;

class IdentityCommandsTest {
  private static final Hash IDENTITY = SampleIdentity.secrets().chainId();
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  @Test
  void anIdentityIsRegisteredOnceAndThenUpdated() throws IOException {
    String register = "identity register ? --anchor-key " + "ab".repeat(20) + " --json";
    assertThat(shell.run(register + " --dry-run", SampleIdentity.FILE).field("credits"))
        .isEqualTo("38");
    shell.run(register, SampleIdentity.FILE).failed(2, "add --yes");
    assertThat(network.spent()).isZero();

    shell.run(register + " --yes", SampleIdentity.FILE).succeeded();
    shell.run("identity show ?", IDENTITY).failed(1, "in no saved block yet");
    assertThat(shell.run(register + " --yes", SampleIdentity.FILE).field("credits")).isEqualTo("0");
    network.save();
    assertThat(shell.run(register + " --yes", SampleIdentity.FILE).field("credits")).isEqualTo("0");
    assertThat(network.spent()).isEqualTo(38);

    shell
        .run("identity update ? --key ? --efficiency 12.5 --yes", IDENTITY, SampleIdentity.FILE)
        .succeeded();
    network.save();
    assertThat(shell.run("identity show ?", IDENTITY).succeeded().out())
        .containsPattern("efficiency +12.50")
        .containsPattern("lacks +nothing");
  }

  @Test
  void aCorrectionCountsAndASigningKeyStaysSecret() throws IOException {
    IdentitySecrets secrets = SampleIdentity.secrets();
    IdentitySigner signer =
        new IdentitySigner(
            IDENTITY,
            secrets.managementChainId(),
            secrets.firstKey(),
            TestNetwork.START.minusSeconds(1));
    network.add(secrets.chains());
    network.save(signer.managementRegistration(), signer.efficiency(4_000));
    network.add(signer.efficiency(5_000));
    String secret = JsonMapper.shared().readTree(secrets.reveal()).path("signing_key").asString();
    shell.environment.put("SERVER", secret);
    String update = "identity update ? --key ? --efficiency 40 --signing-key ? --yes";
    assertThat(shell.run(update, IDENTITY, SampleIdentity.FILE, secret).err())
        .contains("must be a file")
        .doesNotContain(secret);
    assertThat(shell.run(update, IDENTITY, secrets.reveal(), "env:SERVER").err())
        .contains("must be a file")
        .doesNotContain(secret);
    shell.run(update, IDENTITY, SampleIdentity.FILE, "env:SERVER").succeeded();
    network.save();
    ServerSettings server = Identity.resolve(network.node, IDENTITY).orElseThrow().server();
    assertThat(server.efficiency()).isEqualTo(4_000);
    assertThat(server.signingKey()).contains(secrets.signingKey());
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
          .containsExactly(
              "federated none", "audit " + SampleIdentity.secrets().managementChainId());
    }
  }
}
