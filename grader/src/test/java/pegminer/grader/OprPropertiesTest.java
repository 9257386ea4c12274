package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import okio.ByteString;

class OprPropertiesTest {
  @Property(seed = "1", tries = 200)
  void decodesWhatItEncodes(@ForAll OprVersion version, @ForAll int height, @ForAll long seed)
      throws InvalidRecordException {
    List<BigDecimal> prices =
        new SplittableRandom(seed)
            .longs(version.assets().size(), 0, 1L << 48)
            .mapToObj(units -> BigDecimal.valueOf(units, 8))
            .toList();
    Opr opr = new Opr(Records.ADDRESS, "a\"<é", height, List.of("", "00ff"), Prices.of(prices));
    assertThat(Opr.decode(version, opr.encode(version))).isEqualTo(opr);
  }

  @Property(seed = "2", tries = 3000)
  void damagedContentIsAtWorstRefused(@ForAll OprVersion version, @ForAll long seed) {
    BlockRules rules = new BlockRules(7, version, List.of());
    byte[] content = Records.opr(rules).encode(version).toByteArray();
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      content[random.nextInt(content.length)] = (byte) random.nextInt();
    }
    int length = random.nextBoolean() ? content.length : random.nextInt(content.length);
    Throwable thrown =
        catchThrowable(
            () -> rules.validate(Records.raw(version, ByteString.of(content, 0, length))));
    assertThat(thrown == null || thrown instanceof InvalidRecordException)
        .as("%s", thrown)
        .isTrue();
  }

  @Property(seed = "3")
  void unsignedPricesRoundToTheNearestDouble(@ForAll long high, @ForAll byte nearTie) {
    long value = (high & ~0x7FFL) + 0x400 + nearTie % 2;
    assertThat(Unsigned.toDouble(value))
        .isEqualTo(new BigInteger(Long.toUnsignedString(value)).doubleValue());
  }
}
