package pegminer.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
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
import pegminer.devnet.Devnet;
import pegminer.factom.Commit;
import pegminer.factom.CreditAddress;
import pegminer.factom.CreditKey;
import pegminer.factom.DirectoryBlock;
import pegminer.factom.Entry;
import pegminer.factom.EntryBlock;
import pegminer.factom.FactoidAddress;
import pegminer.factom.FactoidBlock;
import pegminer.factom.FactoidKey;
import pegminer.factom.FactoidTransaction;
import pegminer.factom.Hash;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.factom.rpc.WalletdClient;
import pegminer.grader.BlockRules;
import pegminer.grader.BlockStore;
import pegminer.grader.Difficulty;
import pegminer.grader.Grader;
import pegminer.grader.Network;
import pegminer.grader.Opr;
import pegminer.grader.OprVersion;
import pegminer.grader.PriceRecord;
import pegminer.grader.Prices;
import pegminer.grader.ProofOfWork;
import pegminer.grader.RawRecord;
import pegminer.grader.fat2.Batch;
import pegminer.grader.fat2.InvalidBatchException;
import pegminer.grader.fat2.Ticker;
import pegminer.grader.fat2.Transaction;
import pegminer.grader.fat2.TransactionRules;
import pegminer.grader.staking.StakingBlock;
import pegminer.grader.staking.StakingRules;
import pegminer.ledger.RecordedNode;
import pegminer.ledger.store.LedgerStore;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.farm.FarmMessages;
import pegminer.miner.nodes.Node;
import pegminer.miner.pool.PoolMessage;
import pegminer.miner.tuning.Machine;
import pegminer.miner.tuning.Tuner;
import pegminer.miner.tuning.TuningFile;
import pegminer.polling.Feed;
import pegminer.polling.HttpSource;
import pegminer.polling.PriceSource;
import pegminer.polling.SourceException;
import pegminer.polling.provider.Provider;
import pegminer.text.Amounts;
import pegminer.text.SafeText;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The miner's parsers. */
enum FuzzTarget implements FuzzedParser {
  /** Entries, commits, transactions and blocks. What decodes must encode to the same value. */
  BINARY {
    @Override
    public void accept(byte[] input) {
      ByteString bytes = ByteString.of(input);
      roundTrip(bytes, Entry::decode, Entry::encode);
      roundTrip(bytes, Commit::decode, Commit::encode);
      roundTrip(bytes, EntryBlock::decode, EntryBlock::encode);
      roundTrip(bytes, DirectoryBlock::decode, DirectoryBlock::encode);
      roundTrip(bytes, FactoidTransaction::decode, FactoidTransaction::encode);
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Pattern.compile(
              "\"(?:data|rawdata|message|entry|transaction)\":\"(\\p{XDigit}{70,2000})\"")
          .matcher(Files.readString(TRANSCRIPT))
          .results()
          .map(match -> match.group(1))
          .filter(hex -> hex.length() % 2 == 0)
          .map(HexFormat.of()::parseHex);
    }
  },

  /** A FAT-2 batch, as an entry and as content alone. */
  BATCH {
    @Override
    public void accept(byte[] input) {
      try {
        Entry entry =
            parsed(ByteString.of(input), Entry::decode)
                .orElse(new Entry(Hash.ZERO, List.of(), ByteString.EMPTY));
        Batch batch = Batch.decode(entry.content());
        assertThat(Batch.decode(batch.encode())).isEqualTo(batch);
        assertThat(Batch.validate(entry, Instant.EPOCH, new TransactionRules(Network.TESTNET, 1)))
            .isEqualTo(batch);
      } catch (InvalidBatchException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }

    @Override
    public Stream<byte[]> seeds() {
      FactoidKey key = FactoidKey.random();
      Ticker peg = new Ticker("PEG");
      return Stream.of(
              new Transaction.Conversion(key.address(), 1, peg, new Ticker("pUSD")),
              new Transaction.Transfer(
                  key.address(), 1, peg, List.of(new Transaction.Output(key.address(), 1))))
          .map(
              transaction ->
                  new Batch(List.of(transaction))
                      .sign(key, Hash.ZERO, Instant.EPOCH)
                      .encode()
                      .toByteArray());
    }
  },

  ADDRESS {
    @Override
    public void accept(byte[] input) {
      String text = new String(input, UTF_8);
      parsed(text, FactoidAddress::parse).ifPresent(a -> assertThat(a).hasToString(text));
      parsed(text, CreditAddress::parse).ifPresent(a -> assertThat(a).hasToString(text));
      parsed(text, FactoidKey::parse).ifPresent(key -> assertThat(key.secret()).isEqualTo(text));
      parsed(text, CreditKey::parse).ifPresent(key -> assertThat(key.secret()).isEqualTo(text));
      parsed(text, Amounts::parse).ifPresent(units -> assertThat(units).isPositive());
      assertThat(SafeText.of(text).chars()).noneMatch(Character::isISOControl);
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Pattern.compile("\\b(FA|Fs|EC|Es)\\w{50}\\b")
          .matcher(Files.readString(Path.of("../testdata/vectors/factom.json")))
          .results()
          .map(match -> match.group().getBytes(UTF_8));
    }
  },

  /** A record's content, as JSON and as protobuf, through the whole grader. */
  RECORD {
    @Override
    public void accept(byte[] input) {
      for (OprVersion version : List.of(OprVersion.V1, OprVersion.V5)) {
        RawRecord raw =
            new RawRecord(
                Hash.ZERO,
                PriceRecord.extIds(ByteString.EMPTY, Difficulty.ZERO, version),
                ByteString.of(input));
        assertThat(GRADER.grade(new BlockRules(7, version, List.of()), List.of(raw)).entries())
            .hasSize(1);
      }
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(OprVersion.V1, OprVersion.V5)
          .map(version -> record(version, 7).toByteArray());
    }
  },

  /** What factomd, walletd or pegnetd answers, to every call. */
  NODE_REPLY {
    @Override
    public void accept(byte[] input) {
      Echo.body = input;
      Entry entry = new Entry(Hash.ZERO, List.of(), ByteString.EMPTY);
      CreditAddress address = new CreditAddress(Hash.ZERO.bytes());
      List<Node.Request<?>> calls =
          List.of(
              FactomdClient::clock,
              FactomdClient::entryHeight,
              node -> node.balance(address),
              node -> node.chainHead(Hash.ZERO),
              node -> node.pendingEntries(Hash.ZERO),
              node -> node.entry(Hash.ZERO),
              node -> node.directoryBlock(4),
              node -> node.status(entry),
              _ -> Echo.WALLET.keyOf(address),
              _ -> Echo.LEDGER.rates(0),
              _ -> Echo.LEDGER.progress(),
              _ -> Echo.LEDGER.supply(),
              _ -> Echo.LEDGER.history(new FactoidAddress(Hash.ZERO), 0),
              _ -> Echo.LEDGER.status(Hash.ZERO));
      for (Node.Request<?> call : calls) {
        try {
          assertThat(call.to(Echo.NODE)).isNotNull();
        } catch (NodeException e) {
          assertThat(e).isNotInstanceOf(NodeException.Unreachable.class);
        }
      }
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return transcript("response");
    }
  },

  /** What a client sends to the devnet. */
  DEVNET_REQUEST {
    @Override
    public void accept(byte[] input) throws IOException {
      assertThat(post(Served.DEVNET.url() + "/v2", input)).isIn(200, 400);
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return transcript("request");
    }
  },

  /** What a provider answers. The first byte picks the provider. */
  PRICE_REPLY {
    @Override
    public void accept(byte[] input) {
      if (input.length > 0) {
        Echo.body = Arrays.copyOfRange(input, 1, input.length);
        PriceSource source = Echo.SOURCES.get(Byte.toUnsignedInt(input[0]) % Echo.SOURCES.size());
        try {
          assertThat(source.fetch(Instant.EPOCH, Duration.ofMinutes(1)).quotes().values())
              .allMatch(quote -> quote.price().dollars().signum() > 0);
        } catch (SourceException e) {
          assertThat(e).hasMessageStartingWith("it");
        }
      }
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      List<byte[]> seeds = new ArrayList<>();
      List<Provider> providers = Provider.all();
      for (int i = 0; i < providers.size(); i++) {
        List<String> ids =
            providers.get(i).identifiers().values().stream().sorted().limit(2).toList();
        Request request =
            providers
                .get(i)
                .requests(HttpUrl.get(Served.DEVNET.url()), ids, Optional.of("k"))
                .getFirst();
        try (Response reply = HTTP.newCall(request).execute()) {
          seeds.add(new Buffer().writeByte(i).write(reply.body().bytes()).readByteArray());
        }
      }
      return seeds.stream();
    }
  },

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

  /** A line from a pool, and each of a farm's messages. */
  MESSAGE {
    @Override
    public void accept(byte[] input) {
      assertThat(PoolMessage.parse(input)).isNotNull();
      FarmMessages.roundTrip(input);
    }

    @Override
    public Stream<byte[]> seeds() {
      Stream<String> pool =
          Stream.of(
                  "mining.notify", "mining.set_target", "mining.set_nonce", "client.reconnect", "")
              .map(
                  """
   {"id":1,"method":"%s","params":["12","34","5"],"result":[{"type":"mining.set_nonce","id":"1"}]}
   """
                      ::formatted);
      return Stream.concat(pool.map(line -> line.getBytes(UTF_8)), FarmMessages.samples());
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

  /** A factoid block from a node, or an entry on the staking chain. */
  LEDGER_INPUT {
    @Override
    public void accept(byte[] input) {
      try {
        assertThat(FactoidBlock.decode(ByteString.of(input)).keyMr()).isNotNull();
      } catch (IllegalArgumentException _) {
        // Refused.
      }
      try {
        assertThat(
                StakingBlock.grade(
                        new StakingRules(7, 7),
                        List.of(RawRecord.of(Entry.decode(ByteString.of(input)))))
                    .winners())
            .isEmpty();
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageMatching("(the entry|an entry|an ExtID) .*");
      }
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
              ByteString.decodeHex(RecordedNode.chain().at("/fblocks/0/rawdata").asString()),
              new StakingRules(7, 7)
                  .sign(
                      Hash.ZERO,
                      FactoidKey.random(),
                      Prices.of(Collections.nCopies(62, BigDecimal.ONE)))
                  .encode())
          .map(ByteString::toByteArray);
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
  },

  /** A source's stored quotes and the stored hashrates, which may have been damaged. */
  STATE_FILE {
    @Override
    public void accept(byte[] input) throws IOException {
      PriceSource source = Echo.SOURCES.getFirst();
      Files.write(SCRATCH.resolve(source.name() + "-" + source.fingerprint() + ".json"), input);
      assertThat(new Feed(source, Optional.of(SCRATCH), InstantSource.system()).state())
          .isNotNull();
      Files.createDirectories(TUNING.path().getParent());
      Files.write(TUNING.path(), input);
      TUNING
          .read()
          .ifPresent(
              rates ->
                  assertThat(Tuner.choose(rates, 1 << 20, true).batch()).isBetween(1024, 1 << 20));
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
          """
          {"small_hashrate":5,"shared":[{"batch":65536,"hashrate":9}],
          "polled":"%1$s","counted":"%1$s","quiet_until":"%1$s",
          "failure":"x","quotes":{"XBT":{"price":"1.5","time":"%1$s","fetched":"%1$s"}}}
          """
              .formatted(Instant.EPOCH)
              .getBytes(UTF_8));
    }
  };

  private static final Path TRANSCRIPT = Path.of("../testdata/factomd/transcript.jsonl");
  private static final Path SCRATCH =
      Path.of("target/fuzz/scratch-" + ProcessHandle.current().pid());
  private static final TableSpec TINY = TableSpec.PEGNET.withBits(8);
  private static final LxrHash HASH = new LxrHash(Table.inMemory(TINY));
  private static final Grader GRADER = new Grader(new ProofOfWork(HASH));
  private static final OkHttpClient HTTP = new OkHttpClient();
  private static final TuningFile TUNING =
      new TuningFile(SCRATCH, Machine.current(), TINY, true, 1);

  static {
    SCRATCH.toFile().mkdirs();
  }

  private static <T> void roundTrip(
      ByteString bytes, Function<ByteString, T> decode, Function<T, ByteString> encode) {
    parsed(bytes, decode)
        .map(encode)
        .ifPresent(again -> assertThat(encode.apply(decode.apply(again))).isEqualTo(again));
  }

  private static <I, T> Optional<T> parsed(I input, Function<I, T> parser) {
    try {
      return Optional.of(parser.apply(input));
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }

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

  private static Stream<byte[]> transcript(String part) throws IOException {
    Set<String> kinds = new HashSet<>();
    return Files.readAllLines(TRANSCRIPT).stream()
        .map(JsonMapper.shared()::readTree)
        .filter(row -> kinds.add(row.at("/request/method") + " " + row.get("status")))
        .map(row -> row.get(part).toString().getBytes(UTF_8));
  }

  private static Path scratch(byte[] content) throws IOException {
    return Files.write(SCRATCH.resolve("input"), content);
  }

  private static int post(String url, byte[] body) throws IOException {
    try (Response reply =
        HTTP.newCall(new Request.Builder().url(url).post(RequestBody.create(body, null)).build())
            .execute()) {
      return reply.code();
    }
  }

  /** A loopback server that answers everything with the input. */
  private static final class Echo {
    static volatile byte[] body;
    static final URI URL = start();
    static final FactomdClient NODE = new FactomdClient(Endpoint.at(URL));
    static final PegnetdClient LEDGER = new PegnetdClient(Endpoint.at(URL));
    static final WalletdClient WALLET = new WalletdClient(Endpoint.at(URL));
    static final List<HttpSource> SOURCES =
        Provider.all().stream()
            .map(
                provider ->
                    new HttpSource(provider, URL, Optional.of("k"), Map.of(), Optional.empty()))
            .toList();

    private static URI start() {
      try {
        HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        server.createContext(
            "/",
            exchange -> {
              try (exchange) {
                exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(body);
              }
            });
        server.start();
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static final class Served {
    static final Devnet DEVNET = start();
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

    private static Devnet start() {
      try {
        return new Devnet(0, Duration.ofMinutes(10), HASH, InstantSource.system());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
