package pegminer.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import okio.ByteString;
import org.tomlj.Toml;
import pegminer.app.blockfile.BlockFile;
import pegminer.app.explorer.GoApi;
import pegminer.app.ledgerapi.LedgerApi;
import pegminer.app.report.Reports;
import pegminer.app.settings.GoConfig;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.console.input.UsageException;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;
import pegminer.grader.BlockRules;
import pegminer.grader.BlockStore;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.Prices;
import pegminer.grader.ProofOfWork;
import pegminer.ledger.store.LedgerStore;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import tools.jackson.databind.JsonNode;

/** What reads the user's files, and requests to our APIs. */
enum AppParsers implements FuzzedParser {
  /** A config file, and the same text as a flag. */
  SETTINGS {
    @Override
    public void accept(byte[] input) throws IOException {
      Path file = scratch(input);
      unlessRefused(() -> new Settings(new Layers(Optional.of(file), Map.of()), SCRATCH, 2));
      unlessRefused(
          () -> {
            Layers layers = new Layers(Optional.empty(), Map.of());
            new String(input, UTF_8).lines().forEach(layers::set);
            new Settings(layers, SCRATCH, 2);
          });
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      List<String> lines = new ArrayList<>();
      String section = "";
      for (String line : Files.readAllLines(Path.of("../config.toml"))) {
        section = line.startsWith("[") ? line.substring(1, line.length() - 1) : section;
        if (line.matches("# \\w+ = .*")) {
          lines.add(section + "." + line.substring(2));
        }
      }
      lines.add(
          "prices.order = ['a']\nprices.source.a.url = 'http://a'\nprices.source.a.pointers.XAU = '/a'\nprices.source.a.headers.A = 'b'");
      return lines.stream().map(line -> line.getBytes(UTF_8));
    }
  },

  GO_CONFIG {
    @Override
    public void accept(byte[] input) throws IOException {
      Path file = scratch(input);
      unlessRefused(
          () -> assertThat(Toml.parse(new GoConfig(file, true).toml()).errors()).isEmpty());
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
          "[Miner]\nFactomdLocation=a:1\nWalletdPass=p\nECAddress=x\n[Oracle]\nStaleQuoteDuration=1h\n[OracleDataSources]\nCoinCap=1\n[OracleAssetDataSourcesPriority]\nXBT=CoinCap"
              .getBytes(UTF_8));
    }
  },

  /** A request to the Go miner's API. */
  API_REQUEST {
    @Override
    public void accept(byte[] input) {
      assertThat(Served.API.answer(ByteString.of(input)).status()).isEqualTo(200);
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
              "performance",
              "balance",
              "all-oprs",
              "oprs-by-id",
              "oprs-by-height",
              "opr-by-shorthash")
          .map(
              """
    {"method":"%s","params":{"miner_id":"a","block_range":{"start":-1,"end":9},"height":1,"offset":1,
    "hash":"0123456789abcdef","address":"PEG_2222222222222222222222222222222222222222222222222"}}
    """
                  ::formatted)
          .map(text -> text.getBytes(UTF_8));
    }
  },

  /** A request to the ledger's API. */
  LEDGER_REQUEST {
    @Override
    public void accept(byte[] input) {
      assertThat(Served.LEDGER.answer(ByteString.of(input)).stream())
          .allMatch(JsonNode::isContainer);
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
              "get-transactions','params':{'txid':'0-"
                  + Hash.ZERO
                  + "','asset':'PEG','desc':true,'offset':1}",
              "get-pegnet-balances','params':{'address':'Fe" + "2".repeat(50) + "'}",
              "get-miner-distribution','params':{'start':0,'stop':-5}",
              "send-transaction','params':{'raw':'00" + Hash.ZERO + "0000','dryrun':true}")
          .map(
              call ->
                  ("{'jsonrpc':'2.0','id':1,'method':'" + call + "}")
                      .replace('\'', '"')
                      .getBytes(UTF_8));
    }
  },

  BLOCK_FILE {
    @Override
    public void accept(byte[] input) throws IOException {
      Path file = scratch(input);
      unlessRefused(
          () -> {
            BlockFile block = BlockFile.read(file);
            assertThat(GRADER.grade(block.rules(), block.entries()).entries())
                .hasSameSizeAs(block.entries());
          });
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
          """
          {"Height":300000,"PreviousWinners":null,"TableBits":8,"Entries":
          [{"Hash":"%s","ExtIDs":["AA==","AAAAAAAAAAA=","BQ=="],"Content":"%s"}]}
          """
              .formatted(Hash.ZERO, record(OprVersion.V5, 300_000).base64())
              .getBytes(UTF_8));
    }
  };

  private static final Path SCRATCH = Fuzzer.scratch();
  private static final Grader GRADER =
      new Grader(new ProofOfWork(new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8)))));

  private static void unlessRefused(Runnable reader) {
    try {
      reader.run();
    } catch (UsageException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }

  private static ByteString record(OprVersion version, int height) {
    Prices prices = Prices.of(Collections.nCopies(version.assets().size(), BigDecimal.TEN));
    List<String> winners = new BlockRules(height, version, List.of()).previousWinners();
    return new Opr(new FactoidAddress(Hash.ZERO).toString(), "a", height, winners, prices)
        .encode(version);
  }

  private static Path scratch(byte[] content) throws IOException {
    return Files.write(SCRATCH.resolve("input"), content);
  }

  private static final class Served {
    static final GoApi API = api();

    static final LedgerApi LEDGER = ledger();

    private static LedgerApi ledger() {
      try {
        return new LedgerApi(LedgerStore.inMemory(), Network.TESTNET, () -> 0, Optional.empty());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private static GoApi api() {
      try {
        return new GoApi(
            new Reports(BlockStore.openToRead(SCRATCH.resolve("none"))),
            Hash.ZERO,
            () -> Optional.of(5));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
