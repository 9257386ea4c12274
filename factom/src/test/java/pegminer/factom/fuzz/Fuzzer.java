package pegminer.factom.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import okio.ByteString;
import pegminer.factom.TestData;
import tools.jackson.databind.json.JsonMapper;

/** {@code ./test -Pfuzz} runs Jazzer on every parser, for {@code -Dfuzz.seconds} each. */
public final class Fuzzer {
  private static FuzzedParser chosen;

  private Fuzzer() {}

  /** Jazzer calls this before its clock starts, so loading classes does not use up the time. */
  public static void fuzzerInitialize() throws IOException, ClassNotFoundException {
    chosen =
        Stream.of(Class.forName(System.getProperty("fuzz.type")).getEnumConstants())
            .map(FuzzedParser.class::cast)
            .filter(parser -> parser.name().equals(System.getProperty("fuzz.target")))
            .findFirst()
            .orElseThrow();
    for (byte[] seed : chosen.seeds().toList()) {
      chosen.accept(seed);
    }
  }

  /** What Jazzer calls, in a JVM of its own. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    chosen.accept(input);
  }

  /** Gives it its seeds, and every input that once broke it. */
  public static void replay(FuzzedParser target) throws IOException {
    List<byte[]> inputs = inputs(target);
    assertThat(inputs).isNotEmpty();
    for (byte[] input : inputs) {
      target.accept(input);
    }
  }

  /** Fails if Jazzer breaks it. */
  public static void search(FuzzedParser target) throws IOException, InterruptedException {
    assumeTrue(target.name().matches(System.getProperty("fuzz.only", ".*")));
    Path corpus = Files.createDirectories(Path.of("target/fuzz", target.name()));
    for (byte[] input : inputs(target)) {
      Files.write(corpus.resolve(ByteString.of(input).sha1().hex()), input);
    }
    Path log = corpus.resolveSibling(target + ".log");
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Dsun.net.httpserver.nodelay=true",
                "-Dfuzz.type=" + ((Enum<?>) target).getDeclaringClass().getName(),
                "-Dfuzz.target=" + target,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + Fuzzer.class.getName(),
                "--instrumentation_includes=pegminer.**:tools.jackson.**:com.dylibso.chicory.wasm.**",
                "--instrumentation_excludes=pegminer.lxrhash.**",
                "--custom_hook_includes=pegminer.**:tools.jackson.**",
                // The targets call their own loopback servers, which this check would report.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.ServerSideRequestForgery",
                "--reproducer_path=" + corpus.getParent(),
                "-artifact_prefix=" + Files.createDirectories(target.findings()) + "/",
                "-max_total_time=" + Integer.getInteger("fuzz.seconds", 8),
                "-timeout=20",
                corpus.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    int status = jazzer.waitFor();
    List<String> lines = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
    assertThat(status).as("see %s; the input is in %s", log, target.findings()).isZero();
    assertThat(lines)
        .as("it got beyond its seeds")
        .anyMatch(line -> line.matches("#\\d+\\s+(NEW|REDUCE) .*"));
  }

  private static List<byte[]> inputs(FuzzedParser target) throws IOException {
    List<byte[]> inputs = new ArrayList<>(target.seeds().toList());
    if (Files.isDirectory(target.findings())) {
      try (DirectoryStream<Path> findings = Files.newDirectoryStream(target.findings())) {
        for (Path finding : findings) {
          inputs.add(Files.readAllBytes(finding));
        }
      }
    }
    return inputs;
  }

  /** Empty if it is refused in the documented way. */
  public static <I, T> Optional<T> parsed(I input, Function<I, T> parser) {
    try {
      return Optional.of(parser.apply(input));
    } catch (IllegalArgumentException _) {
      return Optional.empty();
    }
  }

  /** A folder of this JVM's own, for the parsers that read files. */
  public static Path scratch() {
    Path folder = Path.of("target/fuzz/scratch-" + ProcessHandle.current().pid());
    folder.toFile().mkdirs();
    return folder;
  }

  /** One request or response of each kind in the recording of a real factomd. */
  public static Stream<byte[]> transcript(String part) throws IOException {
    Set<String> kinds = new HashSet<>();
    return Files.readAllLines(TestData.path("factomd/transcript.jsonl")).stream()
        .map(JsonMapper.shared()::readTree)
        .filter(row -> kinds.add(row.at("/request/method") + " " + row.get("status")))
        .map(row -> row.get(part).toString().getBytes(StandardCharsets.UTF_8));
  }
}
