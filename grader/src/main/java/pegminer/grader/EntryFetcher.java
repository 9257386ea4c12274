package pegminer.grader;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/** Fetches entries several at a time, and remembers the latest, so that a retry asks for less. */
final class EntryFetcher {
  static final int CONNECTIONS = 8;
  private static final long MOST_CACHED_BYTES = 8 << 20;
  private static final int BYTES_BESIDE_CONTENT = 400;

  private final SequencedMap<Hash, Entry> cache = new LinkedHashMap<>();
  private long cachedBytes;

  /** All of the entries, in order, or none. */
  List<RawRecord> fetch(FactomdClient node, List<Hash> hashes) throws IOException {
    ExecutorService connections =
        Executors.newFixedThreadPool(
            CONNECTIONS, Thread.ofVirtual().name("entry-fetcher").factory());
    try {
      List<Future<Entry>> requests = new ArrayList<>();
      for (Hash hash : hashes) {
        requests.add(
            cached(hash)
                .<Future<Entry>>map(CompletableFuture::completedFuture)
                .orElseGet(() -> connections.submit(() -> remember(hash, node.entry(hash)))));
      }
      List<RawRecord> entries = new ArrayList<>();
      for (int i = 0; i < hashes.size(); i++) {
        Entry entry = requests.get(i).get();
        entries.add(new RawRecord(hashes.get(i), entry.extIds(), entry.content()));
      }
      return entries;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new IllegalStateException("fetching an entry failed", e);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while fetching entries");
    } finally {
      connections.shutdownNow();
      connections.close();
    }
  }

  synchronized Optional<Entry> cached(Hash hash) {
    return Optional.ofNullable(cache.get(hash));
  }

  synchronized void forget(List<Hash> hashes) {
    for (Hash hash : hashes) {
      Entry entry = cache.remove(hash);
      cachedBytes -= entry == null ? 0 : size(entry);
    }
  }

  private synchronized Entry remember(Hash hash, Entry entry) {
    if (cache.put(hash, entry) == null) {
      cachedBytes += size(entry);
    }
    while (cachedBytes > MOST_CACHED_BYTES) {
      forget(List.of(cache.firstEntry().getKey()));
    }
    return entry;
  }

  private static long size(Entry entry) {
    // An ExtID's objects outweigh its bytes, and an entry can hold 5,000 empty ones.
    long extIds = entry.extIds().stream().mapToLong(id -> id.size() + 48L).sum();
    return BYTES_BESIDE_CONTENT + extIds + entry.content().size();
  }
}
