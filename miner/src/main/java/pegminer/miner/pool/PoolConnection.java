package pegminer.miner.pool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import okio.BufferedSource;
import okio.Okio;
import pegminer.miner.net.ServerAddress;
import tools.jackson.databind.node.ObjectNode;

/** One TCP connection to a pool: a JSON object a line, each way. */
final class PoolConnection implements AutoCloseable {
  static final int MAX_LINE_BYTES = 8 << 10;
  private static final Duration CONNECT_TIME = Duration.ofSeconds(10);
  private static final int MOST_UNREAD = 1024;

  /** Longer than two blocks, each of which brings a job. */
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(25);

  private final Socket tcp;
  private final Socket socket;
  private final BlockingQueue<PoolMessage> unread = new ArrayBlockingQueue<>(MOST_UNREAD);
  private final BlockingQueue<String> unsent = new LinkedBlockingQueue<>(MOST_UNREAD);
  private final List<Thread> threads =
      List.of(
          Thread.ofVirtual().name("pool-reader").unstarted(this::read),
          Thread.ofVirtual().name("pool-writer").unstarted(this::write));
  private volatile Optional<String> failure = Optional.empty();

  PoolConnection(ServerAddress pool, SSLContext trust) throws IOException {
    tcp = pool.connect(CONNECT_TIME);
    try {
      tcp.setKeepAlive(true);
      socket = pool.tls() ? pool.secure(tcp, trust, CONNECT_TIME) : tcp;
      socket.setSoTimeout((int) LONGEST_SILENCE.toMillis());
    } catch (IOException e) {
      tcp.close();
      throw e;
    }
    threads.forEach(Thread::start);
  }

  /** Empty if none comes in time. It throws once the connection is lost and all has been read. */
  Optional<PoolMessage> next(Duration patience) throws IOException, InterruptedException {
    Optional<String> lost = failure;
    PoolMessage message = unread.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
    if (message == null && lost.isPresent()) {
      throw new IOException(lost.get());
    }
    return Optional.ofNullable(message);
  }

  /** Never waits, so that a pool which does not read cannot hang the miner. */
  void send(ObjectNode message) throws IOException {
    if (!unsent.offer(message + "\n")) {
      throw new IOException("it has stopped reading");
    }
  }

  @Override
  public void close() throws IOException {
    threads.forEach(Thread::interrupt);
    // Closing TLS itself would wait for a write that is stuck.
    tcp.close();
  }

  private void read() {
    try {
      BufferedSource in = Okio.buffer(Okio.source(socket.getInputStream()));
      for (long end; (end = in.indexOf((byte) '\n', 0, MAX_LINE_BYTES + 1)) >= 0; ) {
        Optional<PoolMessage> message = PoolMessage.parse(in.readByteArray(end + 1));
        if (message.isPresent()) {
          unread.put(message.get());
        }
      }
      failure =
          Optional.of(
              in.getBuffer().size() > MAX_LINE_BYTES
                  ? "it sent a line of over 8 KiB"
                  : "it closed the connection");
    } catch (IOException | InterruptedException e) {
      failure =
          Optional.of(
              e instanceof SocketTimeoutException ? "it has gone silent" : "the connection broke");
    }
  }

  private void write() {
    try {
      while (true) {
        socket.getOutputStream().write(unsent.take().getBytes(UTF_8));
      }
    } catch (IOException | InterruptedException _) {
      // The reader tells of a broken connection.
    }
  }
}
