package pegminer.app.cli;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pegminer.factom.fuzz.Fuzzer;

class FuzzTest {
  @ParameterizedTest
  @EnumSource
  void takesItsSeedsAndEveryInputThatOnceBrokeIt(FuzzTarget target) throws IOException {
    Fuzzer.replay(target);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("fuzz")
  @Timeout(86_400)
  void jazzerFindsNothing(FuzzTarget target) throws Exception {
    Fuzzer.search(target);
  }
}
