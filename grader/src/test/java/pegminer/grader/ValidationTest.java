package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValidationTest {
  private static final BlockRules V1 = new BlockRules(7, OprVersion.V1, List.of());

  @ParameterizedTest
  @CsvSource({
    "two external ids, EXT_IDS",
    "wrong version, VERSION",
    "empty content, UNDECODABLE",
    "previous height, HEIGHT",
    "one asset too few, ASSETS",
    "zero PEG price, ZERO_PRICE",
    "bad address checksum, ADDRESS",
    "id with a trailing newline, MINER_ID",
    "winners swapped, PREVIOUS_WINNERS"
  })
  void eachRefusalHasItsReason(String oddity, Refusal reason) {
    BlockFile file = BlockFile.vector("v5-encodings");
    int position =
        file.json()
            .get("Entries")
            .valueStream()
            .map(e -> e.path("Case").asString(""))
            .toList()
            .indexOf(oddity);
    assertThatThrownBy(() -> file.rules().validate(file.entries().get(position)))
        .isInstanceOfSatisfying(
            InvalidRecordException.class, e -> assertThat(e.refusal()).isEqualTo(reason));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2", "v3", "v4", "v5"})
  void encodesTheSameBytesAsTheGoMiner(String version) throws InvalidRecordException {
    BlockFile file = BlockFile.vector(version + "-just-enough");
    for (RawRecord entry : file.entries()) {
      assertThat(file.rules().validate(entry).opr().encode(file.rules().version()))
          .isEqualTo(entry.content());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3501020304, true, fixed32",
    "350102, false, fixed32 cut short",
    "3101020304050607, false, fixed64 cut short",
    "333b0805343c, true, nested groups holding a known field number",
    "33000534, true, field 0 inside a group",
    "3308, false, group never closed",
    "333634, false, wire type 6 inside a group",
    "34, false, stray end of group",
    "0c, false, end of group under a known number",
    "37, false, wire type 7",
    "0000, false, field 0",
    "80808080400a, false, field number negative in 32 bits",
    "98808080808080808002 07, true, tag with excess bits",
    "18878080808080808080 7f, true, height with excess bits",
    "2a00, true, empty packed run",
    "2a01, false, packed run longer than the content",
    "2d01020304, false, assets as fixed32",
    "32ffffffffffffffffff01, false, negative length",
    "12 80808080808080808002, false, id replaced by an empty one"
  })
  void protobufAfterAValidRecord(String suffix, boolean valid, String oddity) {
    String sound = Records.opr(Records.RULES).encode(OprVersion.V5).hex();
    assertThat(isValid(Records.RULES, ByteString.decodeHex(sound + suffix.replace(" ", ""))))
        .as(oddity)
        .isEqualTo(valid);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "DbHt":7                                                  | true
          "DBHT":8                                                  | false
          "db\\u0068t":8                                            | false
          "dbht":7e0                                                | false
          "dbht":4294967303                                         | false
          "dbht":07                                                 | false
          "dbht":"7","dbht":7                                       | false
          "assets":null                                             | false
          "assets":{}                                               | true
          "assets":[]                                               | false
          "assets":{"usd":0}                                        | true
          "assets":{"USD":1e-999}                                   | false
          "assets":{"USD":-0.0}                                     | false
          "assets":{"other":"1"}                                    | false
          "assets":{"other":1e999}                                  | false
          "a\\u017f\\u017fets":null                                 | false
          "w\\u0131nners":null                                      | true
          "winners":null                                            | false
          "winners":[null,null,null,null,null,null,null,null,null,null]                 | true
          "winners":["a"],"winners":[null,"","","","","","","","",""]                   | false
          "winners":["a"],"winners":[],"winners":[null,"","","","","","","","",""]      | true
          "minerid":5                                               | false
          "coinbase":null                                           | true
          "x":1e999,"\\ud800":["\\udc00",{}]                        | true
          "x":"\\q"                                                 | false
          "x":[1,]                                                  | false
          "x":NaN                                                   | false
          """)
  void jsonAfterAValidRecordsKeys(String more, boolean valid) {
    assertThat(isValid(V1, withKeys(more))).isEqualTo(valid);
  }

  @Test
  void jsonHasNoLimitsThatGoLacks() {
    assertThat(isValid(V1, withKeys("\"x\":" + "[".repeat(4000) + "]".repeat(4000)))).isTrue();
    assertThat(isValid(V1, withKeys("\"assets\":{\"USD\":1." + "0".repeat(9000) + "}"))).isTrue();
  }

  @Test
  void jsonStringsNeedNotBeUtf8() {
    byte[] content = withKeys("\"minerid\":\"~\"").toByteArray();
    content[content.length - 3] = (byte) 0xE2;
    assertThat(isValid(V1, ByteString.of(content))).isTrue();
  }

  private static ByteString withKeys(String more) {
    String sound = Records.opr(V1).encode(OprVersion.V1).utf8();
    return ByteString.encodeUtf8(sound.substring(0, sound.length() - 1) + "," + more + "}");
  }

  private static boolean isValid(BlockRules rules, ByteString content) {
    Throwable refusal = catchThrowable(() -> rules.validate(Records.raw(rules.version(), content)));
    if (refusal != null) {
      assertThat(refusal).isInstanceOf(InvalidRecordException.class);
    }
    return refusal == null;
  }
}
