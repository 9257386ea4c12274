package pegminer.polling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import pegminer.devnet.Devnet;
import pegminer.factom.fuzz.EchoServer;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.polling.provider.Provider;

/** What reads prices. */
enum PollingParsers implements FuzzedParser {
  /** What a provider answers. The first byte picks the provider. */
  PRICE_REPLY {
    @Override
    public void accept(byte[] input) {
      if (input.length > 0) {
        EchoServer.body = Arrays.copyOfRange(input, 1, input.length);
        PriceSource source = SOURCES.get(Byte.toUnsignedInt(input[0]) % SOURCES.size());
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

  /** A source's stored quotes, which may have been damaged. */
  PRICE_FILE {
    @Override
    public void accept(byte[] input) throws IOException {
      PriceSource source = SOURCES.getFirst();
      Files.write(
          Fuzzer.scratch().resolve(source.name() + "-" + source.fingerprint() + ".json"), input);
      assertThat(new Feed(source, Optional.of(Fuzzer.scratch()), InstantSource.system()).state())
          .isNotNull();
    }

    @Override
    public Stream<byte[]> seeds() {
      return Stream.of(
          """
          {"polled":"%1$s","counted":"%1$s","quiet_until":"%1$s",
          "failure":"x","quotes":{"XBT":{"price":"1.5","time":"%1$s","fetched":"%1$s"}}}
          """
              .formatted(Instant.EPOCH)
              .getBytes(UTF_8));
    }
  };

  private static final OkHttpClient HTTP = new OkHttpClient();

  private static final List<HttpSource> SOURCES =
      Provider.all().stream()
          .map(
              provider ->
                  new HttpSource(
                      provider, EchoServer.URL, Optional.of("k"), Map.of(), Optional.empty()))
          .toList();

  private static final class Served {
    static final Devnet DEVNET = start();

    private static Devnet start() {
      try {
        return new Devnet(
            0,
            Duration.ofMinutes(10),
            new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(8))),
            InstantSource.system());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
