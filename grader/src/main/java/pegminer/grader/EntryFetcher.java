package pegminer.grader;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;

/** Fetches a block's entries several at a time: all of them, or none. */
final class EntryFetcher {
  private static final int CONNECTIONS = 8;

  private EntryFetcher() {}

  static List<RawRecord> fetch(FactomdClient node, List<Hash> hashes) throws IOException {
    ExecutorService connections =
        Executors.newFixedThreadPool(
            CONNECTIONS, Thread.ofVirtual().name("entry-fetcher").factory());
    try {
      List<Future<RawRecord>> requests =
          hashes.stream()
              .map(hash -> connections.submit(() -> RawRecord.of(node.entry(hash))))
              .toList();
      List<RawRecord> entries = new ArrayList<>();
      for (Future<RawRecord> request : requests) {
        entries.add(request.get());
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
    }
  }
}
