package pegminer.factom.fuzz;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A module's parsers, replayed by {@code ./test} and searched by {@code ./test -Pfuzz}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class FuzzSuite {
  private final List<FuzzedParser> parsers;

  protected FuzzSuite(FuzzedParser... parsers) {
    this.parsers = List.of(parsers);
  }

  List<FuzzedParser> parsers() {
    return parsers;
  }

  @ParameterizedTest
  @MethodSource("parsers")
  protected void takesItsSeedsAndEveryInputThatOnceBrokeIt(FuzzedParser parser) throws IOException {
    Fuzzer.replay(parser);
  }

  @ParameterizedTest
  @MethodSource("parsers")
  @Tag("fuzz")
  @Timeout(86_400)
  protected void jazzerFindsNothing(FuzzedParser parser) throws Exception {
    Fuzzer.search(parser);
  }
}
