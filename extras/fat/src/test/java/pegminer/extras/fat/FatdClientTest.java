package pegminer.extras.fat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static pegminer.extras.support.Samples.json;
import static pegminer.extras.support.Samples.utf8;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pegminer.extras.identity.SampleIdentity;
import pegminer.extras.support.TestNetwork;
import pegminer.extras.support.Transcript;
import pegminer.factom.Entry;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidKey;
import pegminer.factom.Hash;
import pegminer.factom.rpc.Endpoint;

/**
 * Against a real fatd 1.1.4. Of "gold", A was minted 500.00, sent B 12.50, and burned 0.01. Of
 * "art", A was minted 1-5 and 9, sent B 2-3, and burned 9.
 */
public class FatdClientTest {
  public static final FactoidKey A =
      FactoidKey.parse("Fs1LcsKxkSBULJd8p91Lvnc8URWJFz5m29Vj4Q5StfWNoR7DwcUj");
  public static final FactoidKey B =
      FactoidKey.parse("Fs2PdWdiaSHycEhc64rorSdzvk3ozGnZQLqZHZFYAAvsffKhUzHV");
  public static final TokenName GOLD_NAME =
      new TokenName("gold", SampleIdentity.secrets().chainId());
  public static final Hash GOLD = GOLD_NAME.chainId();
  public static final Hash ART = new TokenName("art", GOLD_NAME.issuer()).chainId();

  private static final Page FIRST = new Page(1, 25, false);
  private Transcript daemon;
  private FatdClient fatd;

  @BeforeEach
  void start() throws IOException {
    use("fatd");
  }

  @AfterEach
  void stop() {
    daemon.close();
  }

  @Test
  void describesItself() throws IOException {
    assertThat(fatd.tokens()).map(TokenName::chainId).containsExactlyInAnyOrder(GOLD, ART);
    assertThat(fatd.daemon().networkId().hex()).isEqualTo("fa92e5a4");
    assertThat(fatd.daemon().apiVersion()).isEqualTo("1");
    assertThat(fatd.progress().height()).isPositive().isEqualTo(fatd.progress().nodeHeight());
  }

  @Test
  void ourIssuanceIsTheEntryThatItAccepted() throws IOException {
    Fatd.Issued issued = fatd.issuance(GOLD);
    assertThat(issued.name()).isEqualTo(GOLD_NAME);
    assertThat(issued.issuance())
        .isEqualTo(
            new Issuance(
                Issuance.Standard.FAT_0,
                Optional.of(100_000L),
                2,
                "GLD",
                Optional.of(json("{'site':'example'}"))));
    Entry entry = fatd.issuanceEntry(GOLD);
    assertThat(
            issued.issuance().sign(GOLD_NAME, SampleIdentity.secrets().firstKey(), saltOf(entry)))
        .isEqualTo(entry);
    assertThat(fatd.issuance(ART).issuance().supply()).isEmpty();
  }

  @Test
  void ourTransfersAreTheEntriesThatItAccepted() throws IOException {
    for (Hash token : List.of(GOLD, ART)) {
      List<Entry> entries = fatd.transferEntries(token, TransferFilter.ALL, FIRST);
      assertThat(entries).hasSize(3);
      for (Entry entry : entries) {
        assertThat(fatd.transferEntry(token, entry.hash())).isEqualTo(entry);
        TokenTransfer transfer = fatd.transfer(token, entry.hash()).transfer();
        assertThat(
                entry.equals(entries.getFirst())
                    ? transfer.signMinting(
                        token, SampleIdentity.secrets().firstKey(), saltOf(entry))
                    : transfer.sign(token, List.of(A), saltOf(entry)))
            .isEqualTo(entry);
      }
    }
  }

  @Test
  void givesBalancesAndTotals() throws IOException {
    assertThat(fatd.balance(GOLD, B.address())).isEqualTo(1_250);
    assertThat(fatd.includingPending().balance(GOLD, B.address())).isEqualTo(1_250);
    assertThat(fatd.balances(A.address()))
        .isEqualTo(Map.of(GOLD, BigInteger.valueOf(48_749), ART, BigInteger.valueOf(3)));
    assertThat(fatd.statistics(GOLD))
        .extracting(
            Fatd.Statistics::circulating,
            Fatd.Statistics::burned,
            Fatd.Statistics::transfers,
            Fatd.Statistics::holders)
        .map(Object::toString)
        .containsExactly("49999", "1", "3", "2");
  }

  @Test
  void givesPieces() throws IOException {
    assertThat(fatd.piecesOf(ART, A.address(), FIRST)).hasToString("1,4-5");
    assertThat(fatd.piece(ART, BigInteger.TWO).owner()).contains(B.address());
    assertThat(fatd.piece(ART, BigInteger.valueOf(9)).owner()).isEmpty();
    assertThat(new Page(1, 4, false).collect(5, page -> fatd.pieces(ART, page)))
        .map(piece -> piece.id().intValue())
        .containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void pagesThroughTransfers() throws IOException {
    List<Fatd.Recorded> all = fatd.transfers(GOLD, TransferFilter.ALL, FIRST);
    assertThat(
            new Page(1, 1, true)
                .collect(10, page -> fatd.transfers(GOLD, TransferFilter.ALL, page)))
        .hasSize(3)
        .isEqualTo(all.reversed());
    TransferFilter fromSecond =
        new TransferFilter(
            List.of(),
            TransferFilter.Side.EITHER,
            Optional.empty(),
            Optional.of(all.get(1).entryHash()));
    assertThat(fatd.transfers(GOLD, fromSecond, FIRST)).isEqualTo(all.subList(1, 3));
  }

  @Test
  void takesATransferWithTwoInputs() throws IOException {
    Map<FactoidAddress, Quantity> inputs = new LinkedHashMap<>();
    inputs.put(A.address(), units(1));
    inputs.put(B.address(), units(2));
    Entry entry =
        new TokenTransfer(
                inputs, Map.of(TokenTransfer.COINBASE, units(3)), Optional.empty(), Map.of())
            .sign(GOLD, List.of(A, B), TestNetwork.START);
    fatd.check(entry);
    use("fatd-paying");
    assertThat(fatd.send(entry)).isNotIn(Hash.ZERO, entry.hash());
  }

  @Test
  void namesEachError() throws IOException {
    assertFails(
        FatdException.Reason.TOKEN_NOT_FOUND, () -> fatd.issuance(Hash.sha256(utf8("none"))));
    assertFails(FatdException.Reason.TRANSACTION_NOT_FOUND, () -> fatd.transfer(GOLD, GOLD));
    assertFails(FatdException.Reason.INVALID_TRANSACTION, () -> fatd.check(payment(1_000_000)));
    assertFails(
        FatdException.Reason.INVALID_PARAMS,
        () ->
            fatd.transfers(
                GOLD,
                new TransferFilter(
                    List.of(), TransferFilter.Side.TO, Optional.empty(), Optional.empty()),
                FIRST));
    assertFails(
        FatdException.Reason.OTHER,
        () ->
            fatd.transfers(
                GOLD,
                new TransferFilter(
                    List.of(A.address()),
                    TransferFilter.Side.FROM,
                    Optional.empty(),
                    Optional.empty()),
                FIRST));
    use("fatd-restricted");
    assertFails(
        FatdException.Reason.PENDING_DISABLED, () -> fatd.includingPending().statistics(GOLD));
    assertFails(FatdException.Reason.NO_ENTRY_CREDITS, () -> fatd.send(payment(1)));
  }

  private void use(String transcript) throws IOException {
    if (daemon != null) {
      daemon.close();
    }
    daemon = new Transcript(Transcript.read(transcript));
    fatd = new FatdClient(Endpoint.at(daemon.url()));
  }

  private static void assertFails(FatdException.Reason reason, ThrowingCallable call) {
    assertThatThrownBy(call)
        .isInstanceOfSatisfying(FatdException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  public static Entry payment(long count) {
    return TokenTransfer.of(A.address(), B.address(), units(count), Optional.empty())
        .sign(GOLD, List.of(A), TestNetwork.START);
  }

  private static Quantity units(long count) {
    return new Quantity.Units(BigInteger.valueOf(count));
  }

  private static Instant saltOf(Entry entry) {
    return Instant.ofEpochSecond(Long.parseLong(entry.extIds().getFirst().utf8()));
  }
}
