package pegminer.miner.farm;

import io.nats.client.impl.NatsServerPool;
import io.nats.client.support.NatsUri;
import java.net.URISyntaxException;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import pegminer.miner.net.ServerAddress;

/**
 * The NATS client refuses a host name with an underscore, so that is escaped until it is dialled.
 */
final class NatsServers extends NatsServerPool {
  private static final String UNDERSCORE = "xunderscorex";

  /** As the client is to be given it. */
  static String urlOf(ServerAddress server) {
    return (server.tls() ? "tls://" : "nats://")
        + login(server)
        + server.toString().replace("_", UNDERSCORE);
  }

  @Override
  public @Nullable NatsUri nextServer() {
    return unescaped(super.nextServer());
  }

  @Override
  public @Nullable NatsUri peekNextServer() {
    return unescaped(super.peekNextServer());
  }

  private static @Nullable NatsUri unescaped(@Nullable NatsUri next) {
    try {
      return next == null || !next.getHost().contains(UNDERSCORE)
          ? next
          : new NatsUri(next.getUri()) {
            @Override
            public String getHost() {
              return super.getHost().replace(UNDERSCORE, "_");
            }
          };
    } catch (URISyntaxException e) {
      throw new IllegalStateException("the client refuses a URL that it took before", e);
    }
  }

  /** A user alone is a token. */
  private static String login(ServerAddress server) {
    HttpUrl url =
        new HttpUrl.Builder()
            .scheme("http")
            .host("host")
            .username(server.user())
            .password(server.password())
            .build();
    return server.user().isEmpty()
        ? ""
        : url.encodedUsername()
            + (server.password().isEmpty() ? "" : ":" + url.encodedPassword())
            + "@";
  }
}
