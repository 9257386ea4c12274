package pegminer.miner.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import pegminer.devnet.Devnet;
import pegminer.factom.rpc.Endpoint;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

class NodePoolTest {
  @Test
  void aSlowListenerHoldsUpNoOtherThreadAndMissesNothing() throws Exception {
    LxrHash hash = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8)));
    try (Devnet devnet = new Devnet(0, Duration.ofMinutes(10), hash, () -> Instant.EPOCH)) {
      NodePool pool =
          new NodePool(
              List.of(Endpoint.at(devnet.url().resolve("/v2"))),
              Devnet.NETWORK,
              Optional.empty(),
              () -> Instant.EPOCH);
      CompletableFuture<Boolean> listening = new CompletableFuture<>();
      CompletableFuture<Boolean> released = new CompletableFuture<>();
      List<Integer> minutes = new CopyOnWriteArrayList<>();
      pool.addListener(
          new NodeListener() {
            @Override
            public void onReading(ClockReading reading) {
              listening.complete(Thread.holdsLock(pool));
              released.join();
              minutes.add(reading.clock().minute());
            }
          });
      Thread first = Thread.startVirtualThread(pool::poll);
      assertThat(listening.join()).as("the pool's lock is held").isFalse();

      devnet.nextMinute();
      pool.poll();
      assertThat(pool.answering()).isPresent();

      released.complete(true);
      first.join();
      assertThat(minutes).containsExactly(1, 2);
    }
  }
}
