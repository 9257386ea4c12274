package pegminer.miner.farm;

import io.nats.client.AuthenticationException;
import io.nats.client.Connection;
import io.nats.client.ConnectionListener;
import io.nats.client.Consumer;
import io.nats.client.Dispatcher;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pegminer.miner.net.ServerAddress;

/** A {@link Channel} on a NATS server, which it reconnects to for as long as it is open. */
public final class NatsChannel implements Channel, AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(NatsChannel.class);
  private static final Duration RETRY = Duration.ofMillis(500);
  private static final int MOST_PENDING_MESSAGES = 65_536;
  private static final int MOST_PENDING_BYTES = 32 << 20;

  private final Connection connection;
  private final String prefix;
  private final Supervisor supervisor;
  private volatile boolean closing;

  /** What becomes of failures on the client's own threads, which would drop them in silence. */
  public interface Supervisor {
    default void run(Runnable handler) {
      handler.run();
    }

    /** The client has given up, as it does when a server that is back refuses the login. */
    void lost(IOException cause);
  }

  /** Where a farm is, and how to be let in. */
  public record Access(
      List<ServerAddress> servers,
      String farm,
      Optional<String> user,
      Optional<String> password,
      Optional<SSLContext> tls) {
    @Override
    public String toString() {
      return "farm "
          + farm
          + " at "
          + servers.stream()
              .map(server -> (server.tls() ? "tls://" : "nats://") + server)
              .collect(Collectors.joining(", "));
    }
  }

  /** The server and the settings do not fit each other, so waiting is no use. */
  public static final class RefusedException extends IOException {
    RefusedException(Access access, String predicate) {
      super("the NATS server of " + access + " " + predicate);
    }
  }

  private NatsChannel(Connection connection, String farm, Supervisor supervisor) {
    this.supervisor = supervisor;
    this.connection = connection;
    this.prefix = "pegminer." + farm + ".";
    connection.addConnectionListener(new OutageLog());
  }

  /** Waits for a server that is not there yet, and says so once. */
  public static NatsChannel connect(Access access, Supervisor supervisor)
      throws IOException, InterruptedException {
    ErrorLog errors = new ErrorLog();
    Options options = options(access, errors);
    for (boolean told = false; ; told = true) {
      try {
        return new NatsChannel(Nats.connect(options), access.farm(), supervisor);
      } catch (AuthenticationException _) {
        throw new RefusedException(access, "refuses the login; set farm.user and farm.password");
      } catch (IOException _) {
        if (errors.wrongName && access.servers().size() == 1) {
          throw new RefusedException(
              access, "has a certificate for another name; give that name in farm.nats");
        }
        if (!told) {
          log.warn("cannot reach {} ({}); still trying", access, errors.lastFailure);
        }
        Thread.sleep(RETRY);
      }
    }
  }

  public boolean isConnected() {
    return connection.getStatus() == Connection.Status.CONNECTED;
  }

  @Override
  public void publish(String subject, byte[] message) {
    try {
      connection.publish(prefix + subject, message);
    } catch (IllegalStateException _) {
      // The broker is away. Both sides say again what matters when it is back.
    }
  }

  @Override
  public void subscribe(List<String> subjects, BiConsumer<String, byte[]> handler) {
    Dispatcher dispatcher =
        connection.createDispatcher(
            message ->
                supervisor.run(
                    () ->
                        handler.accept(
                            message.getSubject().substring(prefix.length()), message.getData())));
    dispatcher.setPendingLimits(MOST_PENDING_MESSAGES, MOST_PENDING_BYTES);
    subjects.forEach(subject -> dispatcher.subscribe(prefix + subject));
  }

  @Override
  public void onReconnect(Runnable action) {
    connection.addConnectionListener(
        (_, event) -> {
          if (event == ConnectionListener.Events.RESUBSCRIBED) {
            supervisor.run(action);
          }
        });
  }

  @Override
  public void close() {
    closing = true;
    try {
      connection.flush(RETRY);
    } catch (TimeoutException _) {
      // The last messages are lost with the broker.
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
    try {
      connection.close();
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private static Options options(Access access, ErrorListener errors) {
    Options.Builder options =
        new Options.Builder()
            .servers(access.servers().stream().map(NatsServers::urlOf).toArray(String[]::new))
            .serverPool(new NatsServers())
            .dataPortType(NameCheckingPort.class.getName())
            .connectionName("pegminer")
            .noEcho()
            // Looked up at each connection, since a broker may come back at another address.
            .hostnameResolveMode(Options.HostnameResolveMode.HappyEyeballs)
            // Only the servers in the settings are ever dialled.
            .ignoreDiscoveredServers()
            .maxReconnects(-1)
            .reconnectWait(RETRY)
            .reconnectJitterTls(RETRY.dividedBy(5))
            // An order that has waited would state a time left that is no longer true.
            .reconnectBufferSize(0)
            .pingInterval(Duration.ofSeconds(10))
            .executor(Executors.newVirtualThreadPerTaskExecutor())
            .errorListener(errors);
    access
        .user()
        .ifPresentOrElse(
            user -> options.userInfo(user, access.password().orElse("")),
            () -> access.password().map(String::toCharArray).ifPresent(options::token));
    access.tls().ifPresent(options::sslContext);
    return options.build();
  }

  private final class OutageLog implements ConnectionListener {
    private boolean away;

    @Override
    @SuppressWarnings("deprecation") // The interface's one abstract method.
    public void connectionEvent(Connection connection, Events event) {
      if (event == Events.RECONNECTED) {
        away = false;
        log.info("the NATS server is back");
      } else if (event == Events.CLOSED && !closing) {
        supervisor.lost(
            new IOException(
                "the NATS server no longer lets us in; check farm.user and farm.password"));
      } else if (event == Events.DISCONNECTED && !away && !closing) {
        away = true;
        log.warn("the NATS server is gone; still trying");
      }
    }
  }

  /** Says each of the server's errors once. A denied publication shows only here. */
  private static final class ErrorLog implements ErrorListener {
    private static final int MOST_TOLD = 20;

    private final Set<String> told = ConcurrentHashMap.newKeySet();
    private volatile boolean wrongName;
    private volatile String lastFailure = "no answer";

    @Override
    public void errorOccurred(Connection connection, String error) {
      if (told.size() < MOST_TOLD && told.add(error)) {
        log.warn("the NATS server says: {}", error);
      }
    }

    @Override
    public void slowConsumerDetected(Connection connection, Consumer consumer) {
      if (told.add("slow")) {
        log.warn("the farm's messages come faster than they can be read, and some are lost");
      }
    }

    @Override
    public void exceptionOccurred(Connection connection, Exception failure) {
      List<Throwable> causes =
          Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
              .limit(10)
              .toList();
      wrongName |= causes.stream().anyMatch(SSLPeerUnverifiedException.class::isInstance);
      lastFailure =
          causes.getLast() instanceof UnknownHostException
              ? "the host is unknown"
              : String.valueOf(causes.getLast().getMessage());
    }
  }
}
