package pegminer.extras.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import pegminer.extras.support.TestNetwork;
import tools.jackson.databind.JsonNode;

class ObjectCommandsTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  @Test
  void objectsAreCommittedUpdatedAndFound() throws IOException {
    shell
        .run(
            "object commit people ada ? --rules ? --yes",
            "{'age': 36}",
            "{'fields': {'age': {'max': 40}}}")
        .succeeded();
    shell
        .run("object commit people bob ? --yes", "{'age': 12, 'name': '\\u001b[2J\\u202e'}")
        .succeeded();
    shell.run("object update people ada ? --yes", "{'$inc': {'age': 1}}").succeeded();
    shell
        .run("object update people ada ? --yes", "{'$inc': {'age': 4}}")
        .failed(2, "over its max; nothing was spent");
    assertThat(network.spent()).isEqualTo(23 + 12 + 1);
    shell.run("object get people ada").failed(1, "--pending");
    network.save();

    assertThat(shell.run("object get people ada").field("age")).isEqualTo("37");
    assertThat(shell.run("object get people bob").out()).matches("\\p{Print}+\\R");
    assertThat(shell.run("object metadata people ada --json").field("updates")).isEqualTo("1");
    assertThat(shell.run("object query people ? --json", "{'age': {'gte': 18}}").lines())
        .map(JsonNode::toString)
        .containsExactly("{\"id\":\"ada\",\"object\":{\"age\":37}}");
    shell.run("object query poeple").failed(1, "no database");
  }

  @Test
  void aPassphraseComesFromAFileAndIsNeverRepeated(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("passphrase"), "open sesame\r\n");
    shell.run("object commit db x ? --passphrase ? --yes", "{'n': 1}", file).succeeded();
    shell.environment.put("PHRASE", "open sesame");
    assertThat(shell.run("object get db x --pending --passphrase env:PHRASE").field("n"))
        .isEqualTo("1");
    assertThat(shell.run("object query db --pending").err()).contains("need a passphrase");
    assertThat(shell.run("object get db x --passphrase ?", "open sesame").err())
        .contains("must be a file")
        .doesNotContain("sesame");
  }

  @Test
  void badInputSpendsNothing() throws IOException {
    String commit = "object commit db x ? --yes";
    shell.run(commit, "{").failed(2, "must be JSON");
    shell.run(commit, "[1]").failed(2, "must be a JSON object");
    shell.run(commit, "{'key': '" + network.payer.secret() + "'}").failed(2, "secret key");
    shell.run(commit, "{'note': 'key:\\n" + network.payer.secret() + "'}").failed(2, "secret key");
    shell.run(commit, "@missing.json").failed(2, "no such file");
    byte[] noise = new byte[11_000];
    new Random(1).nextBytes(noise);
    shell
        .run(commit, "{'a': '" + ByteString.of(noise).hex() + "'}")
        .failed(2, "at most 10240 bytes");
    shell
        .run(commit + " --rules ?", "{}", "{'fields': {'age': {}}}")
        .failed(2, "which the object lacks");
    shell.run("object update db x ? --yes", "{'$set': {'a': 1}}").failed(1, "there is no object");
    assertThat(network.spent()).isZero();
  }
}
