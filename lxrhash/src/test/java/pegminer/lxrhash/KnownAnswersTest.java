package pegminer.lxrhash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class KnownAnswersTest {
  static Stream<KnownAnswers> smallTables() {
    return KnownAnswers.all().stream().filter(set -> set.spec().bits() < 30);
  }

  @ParameterizedTest
  @MethodSource
  void smallTables(KnownAnswers set, @TempDir Path folder) throws IOException {
    check(set, folder);
  }

  @Test
  @Tag("full-table")
  @Timeout(3600)
  void pegnetsTable() throws IOException {
    KnownAnswers set =
        KnownAnswers.all().stream()
            .filter(s -> s.spec().equals(TableSpec.PEGNET))
            .findFirst()
            .orElseThrow();
    check(set, Path.of(System.getProperty("user.home"), ".lxrhash"));
  }

  private static void check(KnownAnswers set, Path folder) throws IOException {
    LxrHash plain =
        new LxrHash(Table.open(set.spec(), folder, BuildProgress.SILENT), set.hashBits());
    assertThat(Table.verify(set.spec(), folder, BuildProgress.SILENT)).isEqualTo(set.tableSha256());
    // Enough inputs for the partitioned kernel to sort its reads, on both kinds of table.
    LxrHash loaded =
        new LxrHash(Table.load(set.spec(), folder, BuildProgress.SILENT), set.hashBits());
    assertThat(loaded.hash(new byte[1])).isEqualTo(plain.hash(new byte[1]));
    for (LxrHash hash : List.of(plain, loaded)) {
      byte[] inputs = new byte[37 * 1500];
      new SplittableRandom(1).nextBytes(inputs);
      KernelTest.assertAgrees(plain, Kernel.PARTITIONED.newHasher(hash, 1500), inputs, 37, 1500);
    }
    assertThat(set.answers()).hasSize(16);
    for (KnownAnswers.Answer answer : set.answers()) {
      byte[] input = HexFormat.of().parseHex(answer.input());
      assertThat(HexFormat.of().formatHex(plain.hash(input))).isEqualTo(answer.hash());
      for (Kernel kernel : Kernel.values()) {
        long[] word = new long[1];
        kernel.newHasher(plain, 1).leadingWords(input, input.length, 1, word);
        assertThat(answer.hash()).as("%s", kernel).startsWith(HexFormat.of().toHexDigits(word[0]));
      }
    }
  }
}
