package pegminer.app.process;

import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.LoggerFactory;

/** Closes what it has been given, in the reverse order. */
public final class Closer implements AutoCloseable {
  private final Deque<AutoCloseable> registered = new ArrayDeque<>();

  public <T extends AutoCloseable> T register(T resource) {
    registered.push(resource);
    return resource;
  }

  @Override
  public void close() {
    while (!registered.isEmpty()) {
      try {
        registered.pop().close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Closer.class).warn("while stopping: {}", e.getMessage());
      }
    }
  }
}
