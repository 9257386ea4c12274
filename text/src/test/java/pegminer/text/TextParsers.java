package pegminer.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import pegminer.factom.FactoidKey;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;

/** What reads or shows any text. */
enum TextParsers implements FuzzedParser {
  TEXT {
    @Override
    public void accept(byte[] input) {
      String text = new String(input, UTF_8);
      Fuzzer.parsed(text, Amounts::parse).ifPresent(units -> assertThat(units).isPositive());
      assertThat(SafeText.of(text).chars()).noneMatch(Character::isISOControl);
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
              "12.00000001", "http://me:secret@host/\u001b[0m", FactoidKey.random().secret())
          .map(text -> text.getBytes(UTF_8));
    }
  };
}
