package pegminer.console;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Invocation;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command in a tree whose root is a {@link Supplier} of the process that they run in. */
public abstract class HostedCommand<H extends Invocation> implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;
  private final Class<H> hostType;

  protected HostedCommand(Class<H> hostType) {
    this.hostType = hostType;
  }

  protected final H host() {
    return hostType.cast(((Supplier<?>) spec().root().userObject()).get());
  }

  protected final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }

  protected final void println(Object result) {
    host().out().println(result);
  }

  protected abstract void run() throws IOException, InterruptedException;

  /** A command fails by throwing, which {@link CommandRunner} turns into a line and a status. */
  @Override
  public Integer call() throws IOException, InterruptedException {
    run();
    return ExitCode.OK;
  }
}
