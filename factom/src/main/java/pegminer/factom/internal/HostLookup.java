package pegminer.factom.internal;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import okhttp3.Dns;

/** Looks names up on threads of their own, since nothing can interrupt a stalled resolver. */
public final class HostLookup {
  public static final HostLookup SYSTEM = new HostLookup(Dns.SYSTEM);

  private final Dns resolver;

  /** Callers share a lookup, so that a stalled one holds only one thread. */
  private final Map<String, Future<List<InetAddress>>> lookups = new ConcurrentHashMap<>();

  HostLookup(Dns resolver) {
    this.resolver = resolver;
  }

  public List<InetAddress> addressesOf(String host, Duration limit) throws UnknownHostException {
    try {
      return lookups
          .compute(host, (_, last) -> last == null || last.isDone() ? begin(host) : last)
          .get(limit.toNanos(), TimeUnit.NANOSECONDS);
    } catch (ExecutionException _) {
      throw new UnknownHostException("the host is unknown");
    } catch (TimeoutException _) {
      throw new UnknownHostException("its name was not looked up in time");
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new UnknownHostException("the lookup was interrupted");
    }
  }

  private Future<List<InetAddress>> begin(String host) {
    FutureTask<List<InetAddress>> lookup = new FutureTask<>(() -> resolver.lookup(host));
    // Not virtual: the lookup is a native call, which would hold a carrier thread.
    Thread.ofPlatform().name("lookup").daemon().start(lookup);
    return lookup;
  }
}
