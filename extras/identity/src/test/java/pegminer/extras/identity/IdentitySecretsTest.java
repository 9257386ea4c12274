package pegminer.extras.identity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentitySecretsTest {
  private final IdentitySecrets sample = SampleIdentity.secrets();

  @Test
  void aFileOfFormatOneOpensWhole() throws IOException {
    assertThat(sample.chainId())
        .hasToString("888888ede528237cec70745fbc3cdbd2a0220d276eca27def15e296e3b84d41d");
    assertThat(sample.reveal()).isEqualTo(Files.readString(SampleIdentity.FILE).strip());
    assertThat(sample + " " + sample.firstKey()).doesNotContain(sample.firstKey().secret());
  }

  @ParameterizedTest
  @CsvSource({
    "'\"format\":1', '\"format\":2', newer",
    "'\"nonce\":\"', '\"nonce\":\"00', damaged",
    "sk2, sk3, damaged",
    "}, '', damaged"
  })
  void anotherFileIsRefusedWithoutBeingRepeated(String from, String to, String fault) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IdentitySecrets.parse(sample.reveal().replace(from, to)))
        .withMessageContaining(fault)
        .withMessageNotContaining("sk1")
        .withNoCause();
  }

  @Test
  void theSearchStopsAtANonceThatGivesThePrefix() {
    List<ByteString> names = sample.chains().getFirst().extIds();
    long nonce = names.getLast().asByteBuffer().getLong();
    assertThat(ChainNames.findNonce(names.subList(0, names.size() - 1), nonce - 1_000))
        .isEqualTo(names.getLast());
  }
}
