package pegminer.extras.fat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.support.Samples;
import pegminer.factom.Hash;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class TokenFormsTest {
  @Test
  void aTokenIsItsNameOrItsChainId() {
    String asFatdHasIt = "a25bc21632c1c678cd2e60f79252a319e161a43de39d833253ac52ae4d34f0d5";
    assertThat(TokenName.chainIdOf("gold@" + SampleIdentity.secrets().chainId()))
        .isEqualTo(TokenName.chainIdOf(asFatdHasIt))
        .hasToString(asFatdHasIt);
    assertThat(TokenName.parse("a@b@" + SampleIdentity.secrets().chainId()).id()).isEqualTo("a@b");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TokenName.parse("gold@" + Hash.ZERO))
        .withMessageContaining("888888");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1,", "3-1", "1-3,3", "-1", "18446744073709551616", "18446744073709551615"})
  void piecesThatFatdCannotTakeAreNeverSigned(String ids) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                TokenTransfer.of(
                        FatdClientTest.A.address(),
                        FatdClientTest.B.address(),
                        Quantity.Pieces.parse(ids),
                        Optional.empty())
                    .sign(FatdClientTest.ART, List.of(FatdClientTest.A), Instant.EPOCH));
  }

  @Test
  void aMintingCanDescribeItsPieces() {
    Quantity.Pieces pieces = Quantity.Pieces.parse("1-2");
    TokenTransfer minting =
        TokenTransfer.of(
                TokenTransfer.COINBASE, FatdClientTest.A.address(), pieces, Optional.empty())
            .describing(pieces, Samples.json("'red'"));
    assertThat(TokenJson.write(minting).path("tokenmetadata"))
        .hasToString("[{\"ids\":[{\"min\":1,\"max\":2}],\"metadata\":\"red\"}]");
    assertThat(TokenJson.readTransfer(TokenJson.write(minting))).isEqualTo(minting);
  }

  static Stream<String> unreadableMetadata() {
    return Stream.of(
        "[".repeat(5_000) + "]".repeat(5_000),
        "9".repeat(1_100),
        "{\"n\":1e999}",
        "0.12345678901234567890");
  }

  @ParameterizedTest
  @MethodSource("unreadableMetadata")
  void aStrangersMetadataDoesNotSpoilAReply(String metadata) {
    String reply =
        "[{\"metadata\":"
            + metadata
            + "},{\"metadata\": \"é\"},{\"metadata\":7,\"x\":1},{\"metadata\":{\"a\":[]}}]";
    JsonNode read =
        JsonMapper.shared()
            .readTree(
                ForeignMetadata.quoteUnreadable(
                        ByteString.encodeString(reply, StandardCharsets.ISO_8859_1))
                    .toByteArray());
    assertThat(read.asArray().remove(0).path("metadata").stringValue()).isEqualTo(metadata);
    assertThat(read)
        .hasToString(
            "[{\"metadata\":\"\uFFFD\"},{\"metadata\":7,\"x\":1},{\"metadata\":{\"a\":[]}}]");
  }
}
