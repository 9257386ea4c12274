package pegminer.app.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Year;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import pegminer.app.monitoring.RecentEvents;
import pegminer.console.input.UsageException;

class RunnerTest {
  private final List<String> steps = new CopyOnWriteArrayList<>();
  private TestRunner process;
  private Runner run;
  private Path config;

  @BeforeEach
  void create(@TempDir Path home) {
    config = home.resolve("none.toml");
    process = new TestRunner(config);
    run = process.runner;
  }

  @Test
  void takesAllServicesThroughEachStepAndStopsThemBeforeTheThreadsAndTheFiles() throws Exception {
    process.signal.complete(true);
    run.run(List.of(new Noting("a"), new Noting("b")));

    assertThat(steps)
        .containsExactly(
            "claim a",
            "claim b",
            "prepare a",
            "prepare b",
            "start a",
            "start b",
            "stop b",
            "stop a",
            "thread ended",
            "thread ended",
            "close b",
            "close a");
    assertThat(process.out.toString().lines()).containsExactly("a        ready", "b        ready");
  }

  @Test
  void everyRefusalOfTheSettingsComesAtOnceAndBeforeAnythingIsClaimed() {
    for (String refusal : List.of("no key", "no price")) {
      run.liveSettings()
          .derive(
              _ -> {
                throw new UsageException(refusal);
              });
    }

    assertThatThrownBy(() -> run.run(List.of(new Noting("a"))))
        .hasMessageContainingAll("no key", "no price");
    assertThat(steps).isEmpty();
  }

  @Test
  void aStartThatFailsClosesWhatWasClaimed() {
    Service failing =
        new Service() {
          @Override
          public void claim() throws IOException {
            throw new IOException("in use");
          }
        };

    assertThatThrownBy(() -> run.run(List.of(new Noting("a"), failing))).hasMessage("in use");
    assertThat(steps).containsExactly("claim a", "close a");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aBugInAStepIsAProblemUntilAStepSucceeds(boolean virtual) throws Exception {
    List<List<Problem>> seen = new ArrayList<>();
    Threads.Step step =
        () -> {
          seen.add(run.problems());
          if (seen.size() == 1) {
            throw new IllegalStateException("a bug");
          }
          if (seen.size() == 3) {
            run.finish();
            Thread.sleep(Long.MAX_VALUE);
          }
        };
    run.run(
        List.of(
            starting(
                () -> {
                  if (virtual) {
                    run.threads().repeat("work", step);
                  } else {
                    run.threads().every("work", Duration.ZERO, step);
                  }
                })));

    assertThat(seen).map(List::size).containsExactly(0, 1, 0);
    assertThat(seen.get(1).getFirst().cause()).contains("work thread", "a bug");
  }

  @ParameterizedTest
  @MethodSource
  void anyOtherFailureStopsTheProcessInGoodOrder(Threads.Step failing) {
    assertThatThrownBy(
            () ->
                run.run(
                    List.of(
                        new Noting("a"), starting(() -> run.threads().repeat("work", failing)))))
        .hasRootCauseMessage("fatal");
    assertThat(steps).endsWith("stop a", "thread ended", "close a");
  }

  static Stream<Threads.Step> anyOtherFailureStopsTheProcessInGoodOrder() {
    return Stream.of(
        () -> {
          throw new IOException("fatal");
        },
        () -> {
          throw new UsageException("fatal");
        },
        () -> {
          throw new StackOverflowError("fatal");
        });
  }

  @Test
  void aResultIsInAJsonLogAndOnStandardOutputAsEver() {
    try (RecentEvents log = new RecentEvents()) {
      run.print("block 1: won", List.of());
      TestRunner logging = new TestRunner(config, "log.format=json");
      logging.runner.print("block 2: won", List.of());

      assertThat(log.all())
          .map(RecentEvents.Event::text)
          .contains("block 2: won")
          .doesNotContain("block 1: won");
      assertThat(logging.out.toString())
          .matches(Year.now(ZoneId.systemDefault()) + "[-\\d: ]+  block 2: won\\R");
    }
  }

  private static Service starting(Runnable start) {
    return new Service() {
      @Override
      public void start() {
        start.run();
      }
    };
  }

  private final class Noting implements Service {
    private final String name;

    Noting(String name) {
      this.name = name;
    }

    @Override
    public void claim() {
      steps.add("claim " + name);
      run.own(() -> steps.add("close " + name));
    }

    @Override
    public void prepare() {
      steps.add("prepare " + name);
    }

    @Override
    public void describe(Summary summary) {
      summary.line(name, "ready");
    }

    @Override
    public void start() {
      steps.add("start " + name);
      CompletableFuture<Boolean> running = new CompletableFuture<>();
      run.threads()
          .repeat(
              name,
              () -> {
                try {
                  running.complete(true);
                  Thread.sleep(Long.MAX_VALUE);
                } finally {
                  steps.add("thread ended");
                }
              });
      running.join();
    }

    @Override
    public void stop() {
      steps.add("stop " + name);
    }
  }
}
