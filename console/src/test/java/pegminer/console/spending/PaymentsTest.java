package pegminer.console.spending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import pegminer.devnet.ActiveFault;
import pegminer.devnet.Devnet;
import pegminer.devnet.Fault;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

@Tag("integration")
class PaymentsTest {
  private static final FactoidKey GENESIS =
      FactoidKey.parse("Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK");

  private final CreditKey payer = CreditKey.random();
  private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private Devnet devnet;
  private FactomdClient sound;
  private Payments payments;

  @BeforeEach
  void start() throws IOException {
    devnet =
        new Devnet(
            new Devnet.Plan(0, 2, Duration.ofMinutes(10), 0, 1),
            new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8))),
            () -> now,
            _ -> {});
    sound = new FactomdClient(Endpoint.at(devnet.urls().getLast().resolve("/v2")));
    payments =
        new Payments(
            new FactomdClient(Endpoint.at(devnet.url().resolve("/v2"))),
            () -> now,
            time -> now = now.plus(time),
            _ -> {});
  }

  @AfterEach
  void stop() {
    devnet.close();
  }

  @Test
  void lostRequestsAndRepliesNeverPayTwice() throws Exception {
    devnet.begin(new ActiveFault(Fault.DROP, 0));
    devnet.begin(new ActiveFault(Fault.LOST_REPLY, 0));
    for (int i = 0; i < 5; i++) {
      payments.submit(tenCredits(12_000));
      Entry entry =
          new Entry(Devnet.NETWORK.transactionChain(), List.of(), ByteString.of((byte) i));
      payments.publish(entry, Commit.ofEntry(entry, payer, now));
      assertThat(sound.status(entry).isIn()).isTrue();
    }
    assertThat(sound.balance(payer.address())).isEqualTo(45);
    assertThat(sound.balance(GENESIS.address())).isEqualTo(2_000_000_000_000L - 5 * 22_000);
  }

  @Test
  void anAnswerOfSuccessIsNotTakenForAcceptance() {
    FactoidTransaction underpaid = tenCredits(11_999);
    assertThatThrownBy(() -> payments.submit(underpaid))
        .hasMessageContainingAll(
            underpaid.txid().toString(), "unknown", "look before you pay again");
  }

  private FactoidTransaction tenCredits(long fee) {
    return FactoidTransaction.signed(
        now,
        GENESIS,
        10_000 + fee,
        List.of(),
        List.of(new FactoidTransaction.Transfer<>(payer.address(), 10_000)));
  }
}
