package pegminer.app.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import pegminer.factom.Entry;
import pegminer.factom.FactoidKey;
import pegminer.grader.Network;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.Transaction;
import pegminer.ledger.rules.Tokens;

class CrashChecksTest {
  private static final FactoidKey KEY = FactoidKey.random();
  private static final Transaction INTO_PEG =
      new Transaction.Conversion(KEY.address(), 1, Tokens.USD, Tokens.PEG);
  private static final Transaction OUT_OF_PEG =
      new Transaction.Conversion(KEY.address(), 1, Tokens.PEG, Tokens.USD);
  private static final Transaction TRANSFER =
      new Transaction.Transfer(
          KEY.address(), 1, Tokens.USD, List.of(new Transaction.Output(KEY.address(), 1)));

  @Test
  void aBatchIsDangerousOnlyWhileThereIsABankThatItCouldStall() {
    assertThat(CrashChecks.danger(signed(INTO_PEG), Network.MAINNET, 240_000)).isEmpty();
    for (Transaction other : List.of(OUT_OF_PEG, TRANSFER)) {
      assertThat(CrashChecks.danger(signed(INTO_PEG, other), Network.MAINNET, 240_000)).isPresent();
      assertThat(CrashChecks.danger(signed(INTO_PEG, other), Network.MAINNET, 260_000)).isEmpty();
    }
  }

  @Test
  void anInputWithoutATypeIsDangerousOnlyIfItHasTheLengthThatPegnetdExpects() {
    assertThat(
            CrashChecks.danger(
                withInPlaceOfType("'pads':'invalid token type'"), Network.MAINNET, 300_000))
        .get()
        .asString()
        .contains("without a type");
    assertThat(
            CrashChecks.danger(
                withInPlaceOfType("'type' : null, 'p' : [ 1234567, ' ' ] "),
                Network.MAINNET,
                300_000))
        .isEmpty();
    assertThat(
            CrashChecks.danger(
                withInPlaceOfType("'type' : null, 'p' : [ 12345, ' ' ] "),
                Network.MAINNET,
                300_000))
        .isPresent();
    for (String harmless :
        List.of("'pad':'pUSD'", "'type':'invalid token type'", "'type':7", "not JSON")) {
      assertThat(CrashChecks.danger(withInPlaceOfType(harmless), Network.MAINNET, 300_000))
          .as(harmless)
          .isEmpty();
    }
  }

  private static Entry withInPlaceOfType(String keys) {
    Entry sound = signed(TRANSFER);
    String content = sound.content().utf8().replace("\"type\":\"pUSD\"", keys.replace('\'', '"'));
    return new Entry(sound.chainId(), sound.extIds(), ByteString.encodeUtf8(content));
  }

  private static Entry signed(Transaction... batch) {
    return new Batch(List.of(batch)).sign(KEY, Network.MAINNET.transactionChain(), Instant.EPOCH);
  }
}
