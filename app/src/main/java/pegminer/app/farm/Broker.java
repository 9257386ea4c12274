package pegminer.app.farm;

import java.io.IOException;
import java.util.function.Supplier;
import pegminer.app.network.Endpoints;
import pegminer.app.process.Runner;
import pegminer.app.settings.Settings;
import pegminer.console.input.Secret;
import pegminer.console.input.UsageException;
import pegminer.miner.farm.NatsChannel;

/** The NATS server that the settings name. */
final class Broker implements NatsChannel.Supervisor {
  private final Runner run;
  private final Supplier<NatsChannel.Access> access;

  Broker(Runner run) {
    this.run = run;
    this.access = run.liveSettings().derive(settings -> access(settings.farm));
  }

  /** Waits until it is there. */
  NatsChannel connect() throws IOException, InterruptedException {
    try {
      return run.own(NatsChannel.connect(access.get(), this));
    } catch (NatsChannel.RefusedException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void run(Runnable handler) {
    run.threads().take("farm-messages", handler::run);
  }

  @Override
  public void lost(IOException cause) {
    run.fail(cause);
  }

  @Override
  public String toString() {
    return access.get().toString();
  }

  private static NatsChannel.Access access(Settings.FarmSection farm) {
    return new NatsChannel.Access(
        farm.urls,
        farm.name,
        farm.user,
        farm.password.map(Secret::reveal),
        farm.certificate.map(file -> Endpoints.trusting(file, "farm.tls_cert")));
  }
}
