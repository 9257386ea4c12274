package pegminer.grader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.Hash;
import pegminer.grader.sqlite.Database;

class BlockStoreTest {
  private static final Hash CHAIN = Network.TESTNET.recordChain();

  @TempDir Path folder;

  private record Block(EntryBlock source, GradedBlock graded) {
    static Block at(int height) {
      return at(height, 30);
    }

    static Block at(int height, int records) {
      BlockRules rules = new BlockRules(height, OprVersion.V5, List.of());
      List<Entry> entries = Records.mined(rules, records);
      return new Block(
          new EntryBlock(
              CHAIN,
              Hash.ZERO,
              Hash.ZERO,
              0,
              height,
              entries.stream().map(e -> new EntryBlock.Item(e.hash(), 1)).toList()),
          new Grader(Records.WORK).grade(rules, entries.stream().map(RawRecord::of).toList()));
    }

    Block addTo(BlockStore store) throws IOException {
      store.add(source, graded);
      return this;
    }

    boolean isIn(BlockStore store) throws IOException {
      return store
          .find(source.keyMr())
          .filter(found -> found.winners().equals(graded.winners()))
          .isPresent();
    }
  }

  static IntStream versions() {
    return IntStream.rangeClosed(1, Schema.MIGRATIONS.size());
  }

  @ParameterizedTest
  @MethodSource("versions")
  void aSampleOfEveryVersionOpensWholeAndTakesNewBlocks(int version) throws IOException {
    Files.copy(Path.of("../testdata/stores/blocks-" + version + ".db"), file());
    List<Hash> keyMrs;
    try (Database sample =
        Database.open("the sample", file(), Schema.MIGRATIONS.subList(0, version))) {
      keyMrs =
          sample.query("SELECT * FROM blocks ORDER BY height", row -> Database.hash(row, "key_mr"));
    }
    try (BlockStore store = BlockStore.open(file())) {
      store.follow(Hash.ZERO);
      assertThat(keyMrs).hasSize(3);
      GradedBlock second = store.find(keyMrs.get(1)).orElseThrow();
      GradedBlock third = store.find(keyMrs.get(2)).orElseThrow();
      assertThat(store.find(keyMrs.get(0)).orElseThrow().entries().getFirst().refusal())
          .contains(Refusal.EXT_IDS);
      assertThat(third.rules().previousWinners()).isEqualTo(second.winners()).doesNotContain("");
      assertThat(third.valid()).hasSize(30);
      assertThat(third.graded()).hasSize(30);
      assertThat(third.isPresumed()).isFalse();
      assertThat(Block.at(9).addTo(store).isIn(store)).isTrue();
    }
  }

  @Test
  void refusesAStoreFromANewerReleaseUntouched() throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file());
        Statement sql = connection.createStatement()) {
      sql.execute("PRAGMA user_version = 999");
    }
    byte[] before = Files.readAllBytes(file());
    assertThatThrownBy(() -> BlockStore.open(file())).hasMessageContaining("newer pegminer");
    assertThatThrownBy(() -> BlockStore.openToRead(file())).hasMessageContaining("newer pegminer");
    assertThat(file()).hasBinaryContent(before);
  }

  @Test
  void aFullDiskLosesNothingAndStoresNoPartOfABlock() throws IOException {
    Database database = Database.open("the store", file(), Schema.MIGRATIONS);
    try (BlockStore store = new BlockStore(database, true, 0)) {
      Block kept = Block.at(2).addTo(store);
      int pages = database.query("PRAGMA page_count", row -> row.getInt(1)).getFirst();
      database.update("PRAGMA max_page_count = " + (pages + 2));
      Block refused = Block.at(3);
      assertThatThrownBy(() -> refused.addTo(store)).hasMessageContaining("the disk is full");
      assertThat(kept.isIn(store)).isTrue();
      assertThat(store.find(refused.source().keyMr())).isEmpty();
      database.update("PRAGMA max_page_count = 1000000");
      assertThat(refused.addTo(store).isIn(store)).isTrue();
    }
  }

  @Test
  void retentionBoundsTheFile() throws IOException {
    List<Long> sizes = new ArrayList<>();
    for (int from : List.of(0, 20)) {
      try (BlockStore store = BlockStore.open(file(), 5)) {
        for (int height = from; height < from + 20; height++) {
          Block.at(height).addTo(store);
        }
        assertThat(Block.at(from + 14).isIn(store)).isFalse();
        assertThat(Block.at(from + 15).isIn(store)).isTrue();
      }
      sizes.add(Files.size(file()));
    }
    assertThat(sizes.getLast()).isLessThan(sizes.getFirst() * 11 / 10);
  }

  @Test
  void aReaderSeesTheWritersBlocksAndAddsNone() throws IOException {
    BlockStore.openToRead(file()).close();
    assertThat(file()).doesNotExist();
    try (BlockStore writer = BlockStore.open(file());
        BlockStore reader = BlockStore.openToRead(file())) {
      writer.follow(CHAIN);
      reader.follow(Hash.ZERO);
      assertThat(reader.network()).contains(CHAIN);
      assertThat(Block.at(2).addTo(writer).isIn(reader)).isTrue();
      assertThat(Block.at(3).addTo(reader).isIn(writer)).isFalse();
    }
  }

  @Test
  void keepsRecordsThatWereNotGradedAndFindsOnlyTheFollowedNetworks() throws IOException {
    try (BlockStore store = BlockStore.open(file())) {
      store.follow(Hash.ZERO);
      Block.at(2).addTo(store);
      store.follow(CHAIN);
      Hash thin = Block.at(3, 4).addTo(store).graded().valid().getFirst();
      assertThat(store.at(2)).isEmpty();
      assertThat(store.at(3).orElseThrow().ungraded()).hasSize(4);
      assertThat(store.heights(0, 9, "rig1")).containsExactly(3);
      assertThat(store.heights(0, 9, "rig2")).isEmpty();
      assertThat(store.heightOf(thin.bytes().substring(0, 8))).contains(3);
      assertThat(store.heightOf(thin.bytes().substring(1, 9))).isEmpty();
    }
  }

  private Path file() {
    return folder.resolve("blocks.db");
  }
}
