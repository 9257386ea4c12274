package pegminer.extras.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.utf8;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.extras.support.TestNetwork;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

class ChainHistoryTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final Entry first = Entry.first(List.of(utf8("history")), utf8("1"));
  private final Entry second = new Entry(first.chainId(), List.of(), utf8("2"));
  private final Entry third = new Entry(first.chainId(), List.of(), utf8("3"));

  @Test
  void listsSavedEntriesOldestFirstAndThenPendingOnes() throws IOException {
    network.save(first);
    network.save(second);
    network.add(third);
    assertThat(ChainHistory.hashes(network.node, first.chainId(), false))
        .containsExactly(first.hash(), second.hash());
    assertThat(ChainHistory.withPending(network.node, first.chainId()))
        .containsExactly(first.hash(), second.hash(), third.hash());
  }

  @Test
  void findsTheFirstEntryOfAChainThatIsInNoBlockYet() throws IOException {
    assertThat(ChainHistory.withPending(network.node, first.chainId())).isEmpty();
    network.add(first, second);
    assertThat(ChainHistory.of(network.node, first.chainId())).isEmpty();
    assertThat(ChainHistory.withPending(network.node, first.chainId()))
        .containsExactly(first.hash(), second.hash());
  }

  @Test
  void waitsForABlockThatHasEndedAndIsNotSaved() throws Exception {
    network.add(first, second);
    network.endBlock();
    FutureTask<List<Hash>> listing =
        new FutureTask<>(() -> ChainHistory.withPending(network.node, first.chainId()));
    Thread reader = Thread.ofPlatform().start(listing);
    while (reader.isAlive()
        && Stream.of(reader.getStackTrace())
            .noneMatch(frame -> frame.getMethodName().equals("pause"))) {
      Thread.onSpinWait();
    }
    network.devnet.nextMinute();
    assertThat(listing.get()).containsExactly(first.hash(), second.hash());
  }
}
