package pegminer.app.doctor;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.console.input.Secret;

/** Whether the dashboard's port is free. */
record HttpCheck(Settings settings, Findings findings) {
  void run() throws IOException {
    settings.http.token.ifPresent(Secret::revealAscii);
    if (settings.http.listen.isEmpty()) {
      return;
    }
    String host = settings.http.listen.get().getHostString();
    int port = settings.http.listen.get().getPort();
    try (ServerSocket _ = new ServerSocket(port, 1, InetAddress.getByName(host))) {
      findings.ok("http", host + ":" + port + " is free");
    } catch (IOException e) {
      // A miner does without the default port, and one that is running holds its own.
      boolean needed = settings.http.isChosen() && Stores.writer(settings).isEmpty();
      String detail = "cannot listen on " + host + ":" + port + " (" + e.getMessage() + ")";
      findings.add(
          needed,
          "http",
          detail,
          "unless a miner is running there, set http.listen to a free address");
    }
  }
}
