package pegminer.extras.tools;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pegminer.extras.fat.TokenParsers;
import pegminer.extras.identity.IdentityParsers;
import pegminer.extras.objectdb.ObjectParsers;
import pegminer.extras.p2p.PeerParsers;
import pegminer.extras.wasm.ContractParsers;
import pegminer.factom.fuzz.FuzzedParser;
import pegminer.factom.fuzz.Fuzzer;

class FuzzTest {
  static Stream<FuzzedParser> parsers() {
    return Stream.<FuzzedParser[]>of(
            IdentityParsers.values(),
            PeerParsers.values(),
            TokenParsers.values(),
            ObjectParsers.values(),
            ContractParsers.values())
        .flatMap(Stream::of);
  }

  @ParameterizedTest
  @MethodSource("parsers")
  void takesItsSeedsAndEveryInputThatOnceBrokeIt(FuzzedParser parser) throws IOException {
    Fuzzer.replay(parser);
  }

  @ParameterizedTest
  @MethodSource("parsers")
  @Tag("fuzz")
  @Timeout(86_400)
  void jazzerFindsNothing(FuzzedParser parser) throws Exception {
    Fuzzer.search(parser);
  }
}
