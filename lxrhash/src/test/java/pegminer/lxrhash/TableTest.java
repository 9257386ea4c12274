package pegminer.lxrhash;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.lxrhash.BuildProgress.SILENT;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final TableSpec SPEC = TableSpec.PEGNET.withBits(20);

  @TempDir Path folder;

  @Test
  void namesItsFileAsOtherProgramsDo() {
    assertThat(TableSpec.PEGNET.fileName())
        .isEqualTo("lxrhash-seed-fafaececfafaecec-passes-5-size-30.dat");
    assertThat(new TableSpec(7, 34, 1).fileName()).isEqualTo("lxrhash-seed-7-passes-1-size-34.dat");
  }

  @ParameterizedTest
  @ValueSource(ints = {7, 35})
  void refusesSizesOutOfRange(int bits) {
    assertThatThrownBy(() -> SPEC.withBits(bits)).hasMessageContaining("8 to 34");
  }

  @Test
  void buildsOnceReportsProgressAndLeavesOnlyTheTable() throws IOException {
    List<Double> shares = new ArrayList<>();
    Table.open(SPEC, folder, (done, total) -> shares.add((double) done / total));
    Table.open(SPEC, folder, (done, total) -> shares.add((double) done / total));
    assertThat(shares).containsExactly(0.2, 0.4, 0.6, 0.8, 1.0);
    assertThat(folder.toFile().list()).containsExactly(SPEC.fileName());
  }

  @Test
  void twoProcessesThatStartTogetherBuildItOnce() throws Exception {
    ChildJvm first;
    ChildJvm second;
    try (FileChannel gate =
        FileChannel.open(folder.resolve(SPEC.fileName() + ".lock"), CREATE, WRITE)) {
      gate.lock();
      first = new ChildJvm(List.of(), Opener.class, folder.toString());
      second = new ChildJvm(List.of(), Opener.class, folder.toString());
      assertThat(List.of(first.readLine(), second.readLine())).containsOnly("waiting");
    }
    assertThat(List.of(first.output().strip(), second.output().strip()))
        .containsExactlyInAnyOrder("built", "");
  }

  @Test
  void refusesATruncatedFileAndLeavesItAlone() throws IOException {
    Path file = Files.write(folder.resolve(SPEC.fileName()), new byte[1000]);
    assertThatThrownBy(() -> Table.open(SPEC, folder, SILENT))
        .isInstanceOf(DamagedTableException.class)
        .hasMessageContainingAll("1000 bytes", "delete it");
    assertThat(file).hasSize(1000);
  }

  @Test
  void refusesAStandardTableWithOneWrongBit() throws IOException {
    Table.open(SPEC, folder, SILENT);
    flipOneBit(SPEC);
    assertThatThrownBy(() -> Table.open(SPEC, folder, SILENT)).hasMessageContaining("SHA-256");
    assertThatThrownBy(() -> Table.load(SPEC, folder, SILENT)).hasMessageContaining("SHA-256");
  }

  @Test
  void verifiesOtherTablesAgainstAFreshBuild() throws IOException {
    TableSpec spec = new TableSpec(1, 10, 2);
    Table.open(spec, folder, SILENT);
    assertThat(Table.verify(spec, folder, SILENT)).hasSize(64);
    byte[] swapped = Files.readAllBytes(folder.resolve(spec.fileName()));
    ByteBuffer.wrap(swapped).putShort(0, Short.reverseBytes(ByteBuffer.wrap(swapped).getShort()));
    Files.write(folder.resolve(spec.fileName()), swapped);
    assertThatThrownBy(() -> Table.verify(spec, folder, SILENT))
        .hasMessageContaining("byte 0 is wrong");
  }

  @Test
  void refusesAnyOtherTableWithOneWrongBit() throws IOException {
    TableSpec spec = new TableSpec(1, 10, 2);
    Table.open(spec, folder, SILENT);
    flipOneBit(spec);
    assertThatThrownBy(() -> Table.open(spec, folder, SILENT))
        .isInstanceOf(DamagedTableException.class);
    assertThatThrownBy(() -> Table.load(spec, folder, SILENT))
        .isInstanceOf(DamagedTableException.class);
  }

  @Test
  void anInterruptedBuildResumesFromItsLastFinishedPass() throws IOException {
    stopInPassFour();
    assertThat(sharesReportedWhileOpening()).containsExactly(0.8, 1.0);
    assertThat(folder.toFile().list()).containsExactly(SPEC.fileName());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 5000})
  void aDamagedCheckpointStartsTheBuildOver(int position) throws IOException {
    stopInPassFour();
    Path checkpoint = folder.resolve(SPEC.fileName() + ".resume");
    byte[] bytes = Files.readAllBytes(checkpoint);
    bytes[position] ^= 1;
    Files.write(checkpoint, bytes);
    assertThat(sharesReportedWhileOpening()).hasSize(5);
  }

  private void stopInPassFour() {
    BuildProgress stopping =
        (done, total) -> {
          if (done > total * 3 / 5) {
            throw new IllegalStateException("stop");
          }
        };
    assertThatThrownBy(() -> Table.open(SPEC, folder, stopping)).hasMessage("stop");
    assertThat(folder.resolve(SPEC.fileName())).doesNotExist();
  }

  /** Opening also checks the result against its known SHA-256. */
  private List<Double> sharesReportedWhileOpening() throws IOException {
    List<Double> shares = new ArrayList<>();
    Table.open(SPEC, folder, (done, total) -> shares.add((double) done / total));
    return shares;
  }

  private void flipOneBit(TableSpec spec) throws IOException {
    Path file = folder.resolve(spec.fileName());
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);
  }

  static final class Opener implements BuildProgress {
    public static void main(String[] arguments) throws IOException {
      Table.open(SPEC, Path.of(arguments[0]), new Opener());
    }

    @Override
    public void advanced(long done, long total) {
      if (done == total) {
        System.out.println("built");
      }
    }

    @Override
    public void waitingForAnotherBuilder() {
      System.out.println("waiting");
    }
  }
}
