package pegminer.factom.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class HostLookupTest {
  private static final List<InetAddress> FOUND = List.of(InetAddress.getLoopbackAddress());

  @Test
  void aStalledLookupIsGivenUpAndSharedAndAFinishedOneIsNotKept() throws Exception {
    CompletableFuture<List<InetAddress>> answer = new CompletableFuture<>();
    Semaphore asked = new Semaphore(0);
    HostLookup lookup =
        new HostLookup(
            _ -> {
              asked.release();
              return answer.join();
            });

    for (int i = 0; i < 3; i++) {
      assertThatThrownBy(() -> lookup.addressesOf("node.test", Duration.ofMillis(1)))
          .hasMessageContaining("in time");
    }
    asked.acquire();
    assertThat(asked.availablePermits()).isZero();

    answer.complete(FOUND);
    assertThat(lookup.addressesOf("node.test", Duration.ofMinutes(1))).isEqualTo(FOUND);
    assertThat(lookup.addressesOf("node.test", Duration.ofMinutes(1))).isEqualTo(FOUND);
    assertThat(asked.availablePermits()).isPositive();
  }
}
