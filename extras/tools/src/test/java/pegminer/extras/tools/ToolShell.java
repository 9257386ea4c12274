package pegminer.extras.tools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import pegminer.console.input.ThisProcess;
import pegminer.extras.support.TestNetwork;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the tools in this process, against a test network and with its key. */
final class ToolShell {
  final Map<String, String> environment = new HashMap<>();
  private final TestNetwork network;

  record Result(int status, String out, String err) {
    Result succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    void failed(int expected, String message) {
      assertThat(err).contains(message);
      assertThat(status).as(err).isEqualTo(expected);
    }

    List<JsonNode> lines() {
      return succeeded().out.lines().map(JsonMapper.shared()::readTree).toList();
    }

    String field(String name) {
      return lines().getFirst().path(name).asString();
    }
  }

  ToolShell(TestNetwork network) {
    this.network = network;
    environment.put("FACTOM_TOOLS_CREDITS_KEY", "env:PAYER");
    environment.put("PAYER", network.payer.secret());
  }

  /**
   * Each ? in the line stands for the next value, which may have spaces. Single quotes in one
   * become double.
   */
  Result run(String line, Object... values) {
    return run(new StringWriter(), line, values);
  }

  Result run(Writer out, String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    String[] arguments =
        Stream.of(line.split(" "))
            .map(word -> word.equals("?") ? next.next().toString().replace('\'', '"') : word)
            .toArray(String[]::new);
    Map<String, String> variables = new HashMap<>(environment);
    variables.put("FACTOM_TOOLS_NODE", network.url().toString());
    StringWriter err = new StringWriter();
    int status =
        FactomTools.run(
            new ThisProcess(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Optional.empty(),
                variables,
                Path.of("."),
                InstantSource.system(),
                ThisProcess.sinceNow()),
            arguments);
    assertThat(out + "" + err).doesNotContain(environment.get("PAYER"));
    return new Result(status, out.toString(), err.toString());
  }

  CompletableFuture<Result> start(String line, Object... values) {
    return CompletableFuture.supplyAsync(() -> run(line, values), Thread::startVirtualThread);
  }
}
