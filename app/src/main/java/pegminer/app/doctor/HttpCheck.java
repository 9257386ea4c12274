package pegminer.app.doctor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.function.Consumer;
import pegminer.app.settings.Secret;
import pegminer.app.settings.Settings;

/** Whether the dashboard's port is free. */
record HttpCheck(Settings settings, Consumer<Finding> findings) {
  void run() {
    settings.http().token().ifPresent(Secret::revealAscii);
    settings
        .http()
        .listen()
        .ifPresent(
            address -> {
              String where = address.getHostString() + ":" + address.getPort();
              try (ServerSocket _ =
                  new ServerSocket(
                      address.getPort(), 1, InetAddress.getByName(address.getHostString()))) {
                findings.accept(Finding.ok("http", where + " is free"));
              } catch (IOException e) {
                findings.accept(
                    Finding.warn(
                        "http",
                        "cannot listen on " + where + " (" + e.getMessage() + ")",
                        "unless a miner is running there, set http.listen to a free address"));
              }
            });
  }
}
