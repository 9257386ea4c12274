package pegminer.devnet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** The devnet's side of factomd's API. */
enum DevnetParsers implements FuzzedParser {
  /** What a client sends to the devnet. */
  DEVNET_REQUEST {
    @Override
    public void accept(byte[] input) throws IOException {
      assertThat(post(Served.DEVNET.url() + "/v2", input)).isIn(200, 400);
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Fuzzer.transcript("request");
    }
  };

  private static final OkHttpClient HTTP = new OkHttpClient();

  private static int post(String url, byte[] body) throws IOException {
    try (Response reply =
        HTTP.newCall(new Request.Builder().url(url).post(RequestBody.create(body, null)).build())
            .execute()) {
      return reply.code();
    }
  }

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
