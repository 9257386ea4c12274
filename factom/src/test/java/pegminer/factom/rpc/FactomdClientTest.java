package pegminer.factom.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;

class FactomdClientTest {
  private final MockWebServer server = new MockWebServer();
  private FactomdClient client;

  private interface Call<T> {
    T with(Recording recording) throws Exception;
  }

  private interface Write {
    void with(Recording recording) throws Exception;
  }

  @BeforeEach
  void start() throws IOException {
    server.start(InetAddress.getLoopbackAddress(), 0);
    client = new FactomdClient(endpoint());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void entriesLandAtTheLeaderHeightPlusOneEvenInMinuteZero() throws Exception {
    BlockClock clock = replay("minute-0/clock-before", _ -> client.clock());
    assertThat(clock)
        .isEqualTo(
            new BlockClock(
                5,
                3,
                0,
                Duration.ofNanos(312_925_617),
                Duration.ofSeconds(30),
                Instant.ofEpochSecond(1_797_621_879, 334_337_098)));
    assertThat(clock.previousBlockSaved()).isFalse();
    assertThat(replay("minute-1/clock-before", _ -> client.clock()).previousBlockSaved()).isTrue();
  }

  @Test
  void aNodeThatHasJustStartedIsAtTheStartOfItsMinute() throws Exception {
    assertThat(replay("current-minute/at-boot", _ -> client.clock()).intoMinute()).isZero();
  }

  @Test
  void readsBalancesAndTheRate() throws Exception {
    long rate = replay("entry-credit-rate", _ -> client.creditRate());
    long credits =
        replay(
            "entry-credit-balance/after-commits",
            r -> client.balance(CreditAddress.parse(r.parameter("address"))));
    long factoshis =
        replay(
            "factoid-balance/genesis",
            r -> client.balance(FactoidAddress.parse(r.parameter("address"))));
    assertThat(List.of(rate, credits, factoshis)).containsExactly(1000L, 988L, 2_000_000_000_000L);
  }

  @ParameterizedTest
  @CsvSource({"missing, false", "new-in-process-list, false", "just-sealed, true"})
  void aChainHasAHeadOnceItIsSealed(String state, boolean hasHead) throws Exception {
    assertThat(
            replay("chain-head/" + state, r -> client.chainHead(Hash.parse(r.parameter("chainid"))))
                .isPresent())
        .isEqualTo(hasHead);
  }

  @Test
  void listsOnlyOneChainsRevealedPendingEntriesAndTakesNullForNone() throws Exception {
    Hash chain = Hash.parse("332d2649a1524918c0071ab4deb06c7e20a471193047d6046115a147a5b9651c");
    server.enqueue(Recording.named("pending-entries/committed-only").response());
    server.enqueue(Recording.named("pending-entries/revealed").response());
    server.enqueue(new MockResponse.Builder().body("{\"result\":null}").build());
    assertThat(client.pendingEntries(chain)).isEmpty();
    assertThat(client.pendingEntries(chain)).singleElement().asString().startsWith("90d1079b");
    assertThat(client.pendingEntries(chain)).isEmpty();
  }

  @Test
  void readsHowFarTheEntriesAreSynced() throws Exception {
    int height = replay("heights/minute-0", _ -> client.entryHeight());
    assertThat(height).isEqualTo(3);
  }

  @Test
  void readsEntriesAndBlocks() throws Exception {
    assertThat(replay("entry", r -> client.entry(hashIn(r))).content().utf8()).isEqualTo("first");
    for (int sequence = 0; sequence <= 3; sequence++) {
      Recording raw = Recording.named("raw-data/entry-block/seq-" + sequence);
      assertThat(replay("entry-block/seq-" + sequence, _ -> client.entryBlock(hashIn(raw))).keyMr())
          .isEqualTo(hashIn(raw));
    }
    assertThat(replay("dblock-by-height/minute-1", _ -> client.directoryBlock(4)).items())
        .hasSize(5);
  }

  @Test
  void readsAnEntryByItsFieldsAndChecksItsHash() throws Exception {
    for (String recording : List.of("entry", "entry/empty-content", "entry/no-extids")) {
      assertThat(replay(recording, r -> client.entryByFields(hashIn(r))).hash())
          .isEqualTo(hashIn(Recording.named(recording)));
    }
    server.enqueue(Recording.named("entry").response());
    assertThatThrownBy(() -> client.entryByFields(Hash.ZERO))
        .hasMessageContaining("do not match the hash");
    server.enqueue(Recording.named("unknown-method").response());
    server.enqueue(Recording.named("raw-data/entry").response());
    assertThat(client.entryByFields(hashIn(Recording.named("raw-data/entry"))).content().utf8())
        .isEqualTo("first");
  }

  @Test
  void anEntryBlockIsCheckedByWayOfThoseBeforeItOrElseReadRaw() throws Exception {
    Hash keyMr = hashIn(Recording.named("raw-data/entry-block/seq-2"));
    for (String reply :
        List.of(
            "entry-block/seq-2",
            "entry-block/seq-1",
            "entry-block/seq-0",
            "unknown-method",
            "raw-data/entry-block/seq-2")) {
      server.enqueue(Recording.named(reply).response());
    }
    EntryBlock listed = client.entryBlock(keyMr);
    assertThat(server.getRequestCount()).isEqualTo(3);
    assertThat(client.entryBlock(keyMr)).isEqualTo(listed);
    assertThat(server.getRequestCount()).isEqualTo(5);
  }

  @Test
  void refusesWhatDoesNotMatchTheHashOrHeightAskedFor() {
    server.enqueue(Recording.named("unknown-method").response());
    server.enqueue(Recording.named("raw-data/entry").response());
    assertThatThrownBy(() -> client.entry(Hash.ZERO))
        .isInstanceOf(NodeException.BadReply.class)
        .hasMessageContaining("do not match the hash");
    server.enqueue(Recording.named("entry-block/seq-0").response());
    server.enqueue(Recording.named("raw-data/entry-block/seq-0").response());
    assertThatThrownBy(() -> client.entryBlock(Hash.ZERO))
        .isInstanceOf(NodeException.BadReply.class);
    server.enqueue(Recording.named("dblock-by-height/minute-1").response());
    assertThatThrownBy(() -> client.directoryBlock(5)).isInstanceOf(NodeException.BadReply.class);
  }

  @Test
  void sendsWritesAsTheyWereRecorded() throws Exception {
    replayWrite("commit-entry", r -> client.commit(Commit.decode(r.bytes("message"))));
    replayWrite("commit-chain", r -> client.commit(Commit.decode(r.bytes("message"))));
    replayWrite("reveal-entry", r -> client.reveal(Entry.decode(r.bytes("entry"))));
    replayWrite("factoid-submit/ec-purchase", _ -> client.submit(purchase()));
    AckStatus status = replay("ack/factoid/confirmed", _ -> client.status(purchase()));
    assertThat(status).isEqualTo(AckStatus.SEALED);
  }

  @ParameterizedTest
  @CsvSource({
    "unknown, UNKNOWN",
    "committed-only, UNKNOWN",
    "revealed, ACCEPTED",
    "confirmed, SEALED"
  })
  void onlyTheEntrysOwnStatusCounts(String state, AckStatus expected) throws Exception {
    Entry entry = Entry.decode(Recording.named("reveal-entry").bytes("entry"));
    AckStatus status = replay("ack/entry/" + state, _ -> client.status(entry));
    assertThat(status).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "raw-data/unknown, NotFound, Object not found",
    "repeat/same-bytes, RepeatedCommit, Repeated Commit",
    "badsig/commit, Refused, Invalid Commit Entry",
    "unknown-method, Refused, -32601",
    "auth/wrong, Unauthorized, user name and password",
    "trailing-slash, BadReply, path is /v2"
  })
  void errorsAreTyped(String recording, String type, String text) {
    server.enqueue(Recording.named(recording).response());
    assertThatThrownBy(client::clock)
        .hasMessageContaining(text)
        .extracting(e -> e.getClass().getSimpleName())
        .isEqualTo(type);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "<html>",
        "{\"result\":null}",
        "{\"result\":[]}",
        "{\"result\":{\"balance\":null,\"data\":null,\"entrydata\":null,\"currenttime\":null}}",
        "{\"result\":{\"balance\":\"1\",\"data\":\"zz\",\"entrydata\":{},\"currenttime\":1e99}}"
      })
  void junkIsABadReply(String body) {
    Entry entry = Entry.decode(Recording.named("reveal-entry").bytes("entry"));
    for (int i = 0; i < 4; i++) {
      server.enqueue(new MockResponse.Builder().body(body).build());
    }
    assertThatThrownBy(client::clock).isInstanceOf(NodeException.BadReply.class);
    assertThatThrownBy(() -> client.entry(Hash.ZERO)).isInstanceOf(NodeException.BadReply.class);
    assertThatThrownBy(() -> client.status(entry)).isInstanceOf(NodeException.BadReply.class);
    assertThatThrownBy(() -> client.balance(new FactoidAddress(Hash.ZERO)))
        .isInstanceOf(NodeException.BadReply.class);
  }

  @Test
  void refusesAnOversizedReply() {
    server.enqueue(new MockResponse.Builder().body(" ".repeat(17 << 20)).build());
    assertThatThrownBy(client::clock).hasMessageContaining("over 16 MiB");
  }

  @Test
  void givesUpOnANodeThatNeverAnswers() {
    FactomdClient impatient = new FactomdClient(endpoint().withTimeout(Duration.ofMillis(50)));
    assertThatThrownBy(impatient::clock).isInstanceOf(NodeException.Unreachable.class);
  }

  @Test
  void sendsCredentialsFromTheUrlAndNeverPrintsThem() throws Exception {
    URI url = server.url("/v2").newBuilder().username("miner").password("secret").build().uri();
    server.enqueue(Recording.named("auth/wrong").response());
    assertThatThrownBy(new FactomdClient(Endpoint.at(url))::clock)
        .hasMessageNotContaining("secret");
    assertThat(server.takeRequest().getHeaders().get("Authorization"))
        .isEqualTo("Basic bWluZXI6c2VjcmV0");
  }

  @Test
  void trustsASelfSignedCertificateOnlyWhenGivenIt() throws Exception {
    HeldCertificate held =
        new HeldCertificate.Builder().addSubjectAlternativeName(server.getHostName()).build();
    server.useHttps(
        new HandshakeCertificates.Builder().heldCertificate(held).build().sslSocketFactory());
    server.enqueue(Recording.named("entry-credit-rate").response());
    assertThatThrownBy(new FactomdClient(endpoint())::creditRate)
        .isInstanceOf(NodeException.Unreachable.class);
    assertThat(new FactomdClient(endpoint().trusting(List.of(held.certificate()))).creditRate())
        .isEqualTo(1000);
  }

  @Test
  void theWalletGivesKeysAndReportsErrorsWithHttp200() throws Exception {
    WalletdClient wallet = new WalletdClient(endpoint());
    CreditAddress address =
        CreditAddress.parse(Recording.named("walletd/address/ec").parameter("address"));
    assertThat(replay("walletd/address/ec", _ -> wallet.keyOf(address)).address())
        .isEqualTo(address);
    server.enqueue(Recording.named("walletd/address/locked").response());
    assertThatThrownBy(() -> wallet.keyOf(address))
        .isInstanceOf(NodeException.Refused.class)
        .hasMessageContaining("locked");
  }

  private <T> T replay(String name, Call<T> call) throws Exception {
    Recording recording = Recording.named(name);
    server.enqueue(recording.response());
    T result = call.with(recording);
    recording.assertSameCall(server.takeRequest().getBody());
    return result;
  }

  private void replayWrite(String name, Write write) throws Exception {
    replay(
        name,
        recording -> {
          write.with(recording);
          return name;
        });
  }

  private Endpoint endpoint() {
    return Endpoint.at(server.url("/v2").uri());
  }

  private static FactoidTransaction purchase() {
    return FactoidTransaction.decode(
        Recording.named("factoid-submit/ec-purchase").bytes("transaction"));
  }

  private static Hash hashIn(Recording recording) {
    return Hash.parse(recording.parameter("hash"));
  }
}
