package pegminer.factom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.fuzz.EchoServer;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import pegminer.factom.rpc.NodeException;
import pegminer.factom.rpc.PegnetdClient;
import pegminer.factom.rpc.WalletdClient;

/** The library's parsers. */
enum FactomParsers implements FuzzedParser {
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
      Fuzzer.parsed(bytes, FactoidBlock::decode)
          .ifPresent(block -> assertThat(block.keyMr()).isNotNull());
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Pattern.compile(
              "\"(?:data|rawdata|message|entry|transaction)\":\"(\\p{XDigit}{70,4000})\"")
          .matcher(Files.readString(TestData.path("factomd/transcript.jsonl")))
          .results()
          .map(match -> match.group(1))
          .filter(hex -> hex.length() % 2 == 0)
          .map(HexFormat.of()::parseHex);
    }
  },

  ADDRESS {
    @Override
    public void accept(byte[] input) {
      String text = new String(input, UTF_8);
      Fuzzer.parsed(text, FactoidAddress::parse).ifPresent(a -> assertThat(a).hasToString(text));
      Fuzzer.parsed(text, CreditAddress::parse).ifPresent(a -> assertThat(a).hasToString(text));
      Fuzzer.parsed(text, FactoidKey::parse)
          .ifPresent(key -> assertThat(key.secret()).isEqualTo(text));
      Fuzzer.parsed(text, CreditKey::parse)
          .ifPresent(key -> assertThat(key.secret()).isEqualTo(text));
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Pattern.compile("\\b(FA|Fs|EC|Es)\\w{50}\\b")
          .matcher(Files.readString(TestData.path("vectors/factom.json")))
          .results()
          .map(match -> match.group().getBytes(UTF_8));
    }
  },

  /** What factomd, walletd or pegnetd answers, to every call. */
  NODE_REPLY {
    @Override
    public void accept(byte[] input) {
      EchoServer.body = input;
      Entry entry = new Entry(Hash.ZERO, List.of(), ByteString.EMPTY);
      CreditAddress address = new CreditAddress(Hash.ZERO.bytes());
      List<Call> calls =
          List.of(
              FactomdClient::clock,
              FactomdClient::entryHeight,
              node -> node.balance(address),
              node -> node.chainHead(Hash.ZERO),
              node -> node.pendingEntries(Hash.ZERO),
              node -> node.entry(Hash.ZERO),
              node -> node.directoryBlock(4),
              node -> node.status(entry),
              _ -> WALLET.keyOf(address),
              _ -> LEDGER.rates(0),
              _ -> LEDGER.progress(),
              _ -> LEDGER.supply(),
              _ -> LEDGER.history(new FactoidAddress(Hash.ZERO), 0),
              _ -> LEDGER.status(Hash.ZERO));
      for (Call call : calls) {
        try {
          assertThat(call.to(NODE)).isNotNull();
        } catch (NodeException e) {
          assertThat(e).isNotInstanceOf(NodeException.Unreachable.class);
        }
      }
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Fuzzer.transcript("response");
    }
  };

  private static final FactomdClient NODE = new FactomdClient(Endpoint.at(EchoServer.URL));
  private static final PegnetdClient LEDGER = new PegnetdClient(Endpoint.at(EchoServer.URL));
  private static final WalletdClient WALLET = new WalletdClient(Endpoint.at(EchoServer.URL));

  private interface Call {
    Object to(FactomdClient node) throws NodeException;
  }

  private static <T> void roundTrip(
      ByteString bytes, Function<ByteString, T> decode, Function<T, ByteString> encode) {
    Fuzzer.parsed(bytes, decode)
        .map(encode)
        .ifPresent(again -> assertThat(encode.apply(decode.apply(again))).isEqualTo(again));
  }
}
