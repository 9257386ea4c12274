package pegminer.app.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import pegminer.app.cli.ScriptedPegnetd;
import pegminer.factom.FactoidKey;
import pegminer.factom.rpc.BlockClock;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.grader.Network;
import pegminer.grader.fat2.Transaction;
import pegminer.ledger.rules.Tokens;

class LedgerChecksTest {
  @Test
  void aConversionIsRefusedWhereAGapIsAboutToCostTheAverages() throws IOException {
    try (ScriptedPegnetd pegnetd = new ScriptedPegnetd()) {
      pegnetd.isAt(150, 150);
      pegnetd.answer("get-pegnet-rates", "'result':{'PEG':1,'pUSD':1}");
      pegnetd.answer("get-pegnet-balances", "'result':{'PEG':5}");
      Endpoint endpoint = Endpoint.at(URI.create("http://" + pegnetd.address() + "/v1"));
      Function<Integer, LedgerChecks> building =
          height ->
              new LedgerChecks(
                  new PegnetdLedger(new PegnetdClient(endpoint), _ -> {}),
                  new FactomdClient(endpoint),
                  Network.TESTNET,
                  new BlockClock(
                      height, height - 1, 1, Duration.ZERO, Duration.ofMinutes(10), Instant.EPOCH));
      Transaction conversion =
          new Transaction.Conversion(FactoidKey.random().address(), 5, Tokens.PEG, Tokens.USD);

      assertThat(building.apply(151).check(conversion)).contains("about 0.00000005");
      assertThatThrownBy(() -> building.apply(400).check(conversion))
          .hasMessageContaining("there are 39");
    }
  }
}
