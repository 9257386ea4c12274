package pegminer.miner.farm;

import io.nats.client.impl.SocketDataPortWithWriteTimeout;
import java.io.IOException;
import javax.net.ssl.SSLSocket;
import pegminer.miner.net.ServerAddress;

/**
 * Checks the name in a server's certificate, which the NATS client does not. The client makes it by
 * reflection.
 */
public final class NameCheckingPort extends SocketDataPortWithWriteTimeout {
  public NameCheckingPort() {}

  @Override
  public void upgradeToSecure() throws IOException {
    super.upgradeToSecure();
    ServerAddress.requireCertificateFor(host.replaceAll("[\\[\\]]", ""), (SSLSocket) socket);
  }
}
