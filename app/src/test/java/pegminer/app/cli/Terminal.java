package pegminer.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import pegminer.app.process.Host;
import pegminer.console.input.ThisProcess;
import pegminer.devnet.Devnet;
import pegminer.ledger.RecordedNode;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;
import pegminer.miner.tuning.Machine;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs commands in this JVM, with a home of their own. */
public final class Terminal {
  public static final LxrHash TEN_BITS = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(10)));
  public static final String SECRET = "Es4CWrxFnywwQdufSRnhS12xBFi34AojnLzrBqkncmq8vnvLTm3A";
  public static final String PAYOUT_KEY = "Fs3E9gV6DXsYzf7Fqx1fVBQPQXV695eP3k5XbmHEZVRLkMdD9qCK";
  public static final String PAYOUT = "FA2jK2HcLnRdS94dEcU27rF3meoJfpUcZPSinpb7AwQvPRY6RL1Q";

  public final Map<String, String> environment = new HashMap<>();

  /** What the user types at a question; null where there is no terminal. */
  String typed;

  private final Path home;

  public record Result(int status, String out, String err) {
    public JsonNode json() {
      return lines().getFirst();
    }

    public List<JsonNode> lines() {
      assertThat(status).as(err).isZero();
      return out.lines().map(JsonMapper.shared()::readTree).toList();
    }
  }

  /** A long-running command. */
  public record Running(
      BlockingQueue<String> lines,
      CompletableFuture<Boolean> stop,
      CompletableFuture<Result> result)
      implements AutoCloseable {
    /** The next line of standard output that matches. */
    public String await(String pattern) throws InterruptedException {
      while (!result.isDone() || !lines.isEmpty()) {
        String line = lines.poll(50, TimeUnit.MILLISECONDS);
        if (line != null && line.matches(pattern)) {
          return line;
        }
      }
      throw new AssertionError("no line like " + pattern + " in " + result.join());
    }

    @Override
    public void close() {
      stop.complete(true);
      assertThat(result.join().status()).as(result.join().err()).isZero();
    }
  }

  public Terminal(Path home) {
    this.home = home;
  }

  /** Points every command at this devnet as at a private testnet. */
  public void use(Devnet devnet) {
    environment.putAll(
        Map.of(
            "PEGMINER_NETWORK_NAME", "testnet",
            "PEGMINER_NETWORK_TABLE_BITS", "10",
            "PEGMINER_FACTOMD_URLS", devnet.url().toString(),
            "PEGMINER_PRICES_ORDER", "coingecko,coinbase",
            "PEGMINER_PRICES_SOURCE_COINGECKO_URL", devnet.url().toString(),
            "PEGMINER_PRICES_SOURCE_COINBASE_URL", devnet.url().toString(),
            "PEGMINER_PRICES_FIXED_PEG", "0.002",
            "PEGMINER_PRICES_FIXED_FCT", "1.5",
            "PEGMINER_HTTP_LISTEN", "127.0.0.1:0"));
  }

  /** Points every command at the recorded chain. */
  public void use(RecordedNode node) {
    environment.putAll(
        Map.of(
            "PEGMINER_NETWORK_NAME",
            "mainnet",
            "PEGMINER_NETWORK_ACTIVATE_ALL",
            "true",
            "PEGMINER_NETWORK_TABLE_BITS",
            "16",
            "PEGMINER_FACTOMD_URLS",
            node.url().toString()));
  }

  /** Pays with {@link #SECRET}, and is rewarded at {@link #PAYOUT}. */
  public void useKeys() {
    environment.put("PEGMINER_CREDITS_KEY", SECRET);
    environment.put("PEGMINER_MINER_PAYOUT_ADDRESS", PAYOUT);
  }

  public Result run(String arguments) {
    return run(arguments, new CompletableFuture<>(), _ -> {});
  }

  public Running start(String arguments) {
    BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    CompletableFuture<Boolean> stop = new CompletableFuture<>();
    return new Running(
        lines,
        stop,
        CompletableFuture.supplyAsync(
            () -> run(arguments, stop, lines::add), Thread::startVirtualThread));
  }

  /** The tree of commands, for looking at and not for running. */
  public CommandLine commands() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return Main.commands(host(nowhere, nowhere, new CompletableFuture<>()));
  }

  private Host host(PrintWriter out, PrintWriter err, CompletableFuture<?> stop) {
    return new Host(
        out,
        err,
        false,
        Optional.ofNullable(typed).map(text -> new BufferedReader(new StringReader(text))),
        environment,
        home,
        Optional.empty(),
        Machine.current(),
        InstantSource.system(),
        ThisProcess.sinceNow(),
        () -> stop);
  }

  private Result run(String arguments, CompletableFuture<?> stop, Consumer<String> lines) {
    StringWriter out =
        new StringWriter() {
          private int told;

          @Override
          public void flush() {
            getBuffer().substring(told).lines().forEach(lines);
            told = getBuffer().length();
          }
        };
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            host(new PrintWriter(out, true), new PrintWriter(err, true), stop),
            arguments.split(" ", -1));
    return new Result(status, out.toString(), err.toString());
  }
}
