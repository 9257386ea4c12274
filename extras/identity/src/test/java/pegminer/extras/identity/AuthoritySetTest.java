package pegminer.extras.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pegminer.extras.support.Transcript;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.NodeException;
import tools.jackson.databind.JsonNode;

/**
 * Against a real factomd, on which the sample identity was made an audit server, changed, and
 * removed.
 */
class AuthoritySetTest {
  @ParameterizedTest
  @CsvSource({"18, 0, 2", "53, 1, 1"})
  void agreesWithFactomdsOwnList(int height, int answer, int servers) throws IOException {
    List<JsonNode> recorded = Transcript.read("authorities");
    try (Transcript node = new Transcript(recorded)) {
      AuthoritySet set = new AuthoritySet(Endpoint.at(node.url()));
      set.readUpTo(height);
      assertThat(set.members())
          .hasSize(servers)
          .containsExactlyElementsOf(
              Transcript.results(recorded, "authorities")
                  .get(answer)
                  .path("authorities")
                  .valueStream()
                  .map(AuthoritySetTest::authority)
                  .toList());
    }
  }

  @Test
  void refusesAnAdminBlockThatItsDirectoryBlockDoesNotName() throws IOException {
    List<JsonNode> recorded = Transcript.read("authorities");
    List<JsonNode> blocks = Transcript.results(recorded, "ablock-by-height");
    blocks.get(3).asObject().set("rawdata", blocks.get(2).path("rawdata"));
    try (Transcript node = new Transcript(recorded)) {
      AuthoritySet set = new AuthoritySet(Endpoint.at(node.url()));
      assertThatThrownBy(() -> set.readUpTo(18)).isInstanceOf(NodeException.BadReply.class);
      assertThat(set.height()).isEqualTo(2);
    }
  }

  private static Authority authority(JsonNode json) {
    return new Authority(
        Hash.parse(json.path("chainid").asString()),
        Authority.Role.valueOf(json.path("status").asString().toUpperCase(Locale.ROOT)),
        new ServerSettings(
            Optional.of(ByteString.decodeHex(json.path("signingkey").asString())),
            json.path("anchorkeys")
                .valueStream()
                .map(
                    key ->
                        new AnchorKey(
                            key.path("level").intValue(),
                            key.path("keytype").intValue(),
                            ByteString.decodeHex(key.path("key").asString())))
                .toList(),
            Optional.of(Hash.parse(json.path("matroyshka").asString()))
                .filter(hash -> !hash.equals(Hash.ZERO)),
            json.path("efficiency").intValue(),
            Optional.of(FactoidAddress.parse(json.path("coinbaseaddress").asString()))
                .filter(address -> !address.rcdHash().equals(Hash.ZERO))));
  }
}
