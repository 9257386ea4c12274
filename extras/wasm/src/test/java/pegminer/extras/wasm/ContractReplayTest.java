package pegminer.extras.wasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.extras.support.Samples.json;
import static pegminer.extras.support.Samples.utf8;
import static pegminer.extras.wasm.SampleContracts.call;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.devnet.Devnet;
import pegminer.extras.support.TestNetwork;
import pegminer.factom.Entry;
import pegminer.factom.Hash;

class ContractReplayTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private Hash chain;
  private Entry second;

  @BeforeEach
  void publish() throws IOException {
    Entry first = SampleContracts.counter().toEntry();
    chain = first.chainId();
    second = call("add", "10").toEntry(chain);
    network.save(
        first,
        call("add", "1").toEntry(chain),
        new Entry(chain, List.of(), utf8("junk")),
        call("add", "'x'").toEntry(chain));
    network.save(second, call("add", "100").toEntry(chain));
  }

  @Test
  void makesEveryCallInOrder() throws IOException {
    ContractReplay replay = start(1_000);
    List<String> results = new ArrayList<>();
    replay.finish(
        step ->
            results.add(
                step.outcome() instanceof CallOutcome.Returned returned
                    ? returned.value().toString()
                    : "failed"));
    assertThat(results).containsExactly("1", "failed", "11", "111");
    assertThat(replay.junkEntries()).isOne();
  }

  @Test
  void givesAResultByEntryHash() throws IOException {
    assertThat(start(1_000).runTo(second.hash()).orElseThrow().outcome())
        .isEqualTo(new CallOutcome.Returned(json("11"), 6));
    assertThat(start(1_000).runTo(Hash.ZERO)).isEmpty();
  }

  @Test
  void stopsAtTheReadersLimit() throws IOException {
    start(18).finish(_ -> {});
    assertThatThrownBy(() -> start(17).finish(_ -> {}))
        .isInstanceOf(ContractReplay.GasLimitException.class);
  }

  @Test
  void anotherKindOfChainIsNoContract() {
    chain = Devnet.NETWORK.recordChain();
    assertThatThrownBy(() -> start(1)).hasMessageContaining("is no contract");
  }

  private ContractReplay start(long gas) throws IOException {
    return ContractReplay.start(network.node, chain, false, gas).orElseThrow();
  }
}
