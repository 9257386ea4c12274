package pegminer.app.doctor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Optional;
import java.util.function.Consumer;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.console.input.Secret;

/** Whether the dashboard's port is free. */
record HttpCheck(Settings settings, Consumer<Finding> findings) {
  void run() throws IOException {
    // A miner does without the default port, and one that is running holds its own.
    boolean needed = settings.http.isChosen() && Stores.writer(settings).isEmpty();
    settings.http.token.ifPresent(Secret::revealAscii);
    settings.http.listen.ifPresent(
        address -> {
          String where = address.getHostString() + ":" + address.getPort();
          try (ServerSocket _ =
              new ServerSocket(
                  address.getPort(), 1, InetAddress.getByName(address.getHostString()))) {
            findings.accept(Finding.ok("http", where + " is free"));
          } catch (IOException e) {
            findings.accept(
                new Finding(
                    "http",
                    needed ? Finding.Status.FAIL : Finding.Status.WARN,
                    "cannot listen on " + where + " (" + e.getMessage() + ")",
                    Optional.of(
                        "unless a miner is running there, set http.listen to a free address")));
          }
        });
  }
}
