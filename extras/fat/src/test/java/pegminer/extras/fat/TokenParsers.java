package pegminer.extras.fat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pegminer.extras.support.Samples.unlessRefused;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.extras.support.Transcript;
import pegminer.factom.Hash;
import pegminer.factom.fuzz.FuzzedParser;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the fuzzer tries of tokens. */
enum TokenParsers implements FuzzedParser {
  FATD_REPLY {
    @Override
    public void accept(byte[] input) throws IOException {
      for (Function<JsonNode, ?> reader :
          List.<Function<JsonNode, ?>>of(
              Fatd.Issued::read,
              Fatd.Recorded::read,
              Fatd.Statistics::read,
              Fatd.Piece::read,
              Fatd.Daemon::read,
              Fatd.Progress::read,
              TokenJson::readPieces,
              json -> Fatd.readEntry(Hash.ZERO, json))) {
        try {
          assertThat(
                  reader.apply(
                      JsonMapper.shared()
                          .readTree(
                              ForeignMetadata.quoteUnreadable(ByteString.of(input)).toByteArray())))
              .isNotNull();
        } catch (JacksonException | IllegalArgumentException _) {
          // What the JSON-RPC client reports as a bad reply.
        }
      }
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Transcript.read("fatd").stream()
          .flatMap(exchange -> exchange.optional("result").stream())
          .map(result -> result.toString().getBytes(UTF_8));
    }
  },

  TOKEN_TEXT {
    @Override
    public void accept(byte[] input) throws IOException {
      String text = new String(input, UTF_8);
      unlessRefused(() -> Quantity.Pieces.parse(text))
          .ifPresent(
              pieces -> assertThat(Quantity.Pieces.parse(pieces.toString())).isEqualTo(pieces));
      unlessRefused(() -> TokenName.parse(text))
          .ifPresent(name -> assertThat(TokenName.parse(name.toString())).isEqualTo(name));
    }

    @Override
    public Stream<byte[]> seeds() throws IOException {
      return Stream.of("1-5,9", FatdClientTest.GOLD_NAME.toString())
          .map(text -> text.getBytes(UTF_8));
    }
  };
}
